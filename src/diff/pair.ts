// One hook's two versions: which guesses are played on both, and what the takes come to.
import type { Planned } from '../batch/plan-group';
import { counted } from '../batch/text';
import { Contrast, plotOf, SIDES, type Side } from '../explore/versions/contrast';
import { tellDifference, type Recording } from '../explore/versions/recording';
import type { Parameter, Plan } from '../harness/plan/plan';
import type { Ending } from '../trial/protocol';
import type { DiffTask, Take, Takes } from './protocol';

/** One trial of one version. */
export interface Order extends Pick<DiffTask, 'plan' | 'harnesses' | 'alone'> {
  onEnding(ending: Ending<Takes>): void;
}

export interface Result {
  verdict: 'differs' | 'no-difference' | 'needs-setup';
  /** For a difference, the story and the values. */
  lines: string[];
}

const MOST_NAMED = 3;

export const needsSetup = (reason: string): Result => ({ verdict: 'needs-setup', lines: [reason] });
export const differs = (...lines: string[]): Result => ({ verdict: 'differs', lines });

const otherThan = (side: Side): Side => (side === 'was' ? 'now' : 'was');

function some(all: string[]): string {
  const names = [...new Set(all)];
  return (
    names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '')
  );
}

/** Those that its code reads, and that `other` does not take. */
function onlyIn(own: Parameter[], other: Parameter[]): Parameter[] {
  const isLike = (a: Parameter, b: Parameter): boolean =>
    a.name === b.name && (a.kind === b.kind || [a.kind, b.kind].includes('any'));
  return own.filter((each) => each.isRead && !other.some((another) => isLike(each, another)));
}

export class Pair {
  /** How each version's trials ended: that of its own guesses, and then that of the other's. */
  readonly endings: Record<Side, Array<Ending<Takes>>> = { was: [], now: [] };
  private readonly own: Record<Side, Parameter[]>;
  private contrasted: Contrast<Take> | undefined;
  private replayed: Partial<Record<Side, Recording>> = {};
  private replayFailure: string | undefined;

  constructor(readonly versions: Record<Side, Planned>) {
    const [was, now] = SIDES.map((side) => versions[side].plan.parameters!);
    this.own = { was: onlyIn(was!, now!), now: onlyIn(now!, was!) };
  }

  get isComparable(): boolean {
    return SIDES.some((side) => this.fitsBoth(side));
  }

  get hasSuspect(): boolean {
    return !this.stopped() && !!this.contrast.suspect;
  }

  ownGuesses(side: Side): Order {
    return { plan: this.versions[side].plan, onEnding: (ending) => (this.endings[side][0] = ending) };
  }

  /** Those that only the other version has. */
  othersGuesses(side: Side): Order | undefined {
    const other = otherThan(side);
    if (this.stopped() || !this.fitsBoth(other)) return undefined;
    const codes = this.ownTakes(side).map(({ code }) => code);
    const harnesses = this.ownTakes(other).flatMap(({ code, harness }) => (codes.includes(code) ? [] : harness));
    if (!harnesses.length) return undefined;
    return { plan: this.othersPlan(side), harnesses, onEnding: (ending) => (this.endings[side][1] = ending) };
  }

  /** The story that seems to differ, alone. Call `noteReplay` once both versions have played it. */
  replay(side: Side): Order {
    const suspect = this.contrast.suspect!;
    const take = suspect.takes[side];
    return {
      plan: this.ownTakes(side).includes(take) ? this.versions[side].plan : this.othersPlan(side),
      harnesses: [take.harness],
      alone: plotOf(suspect, side),
      onEnding: ({ outcome, stop }) => {
        this.replayed[side] = outcome?.takes[0]?.recording;
        this.replayFailure ??= stop?.reason ?? outcome?.failure;
      },
    };
  }

  noteReplay(): void {
    this.contrast.noteReplay(this.replayed);
    this.replayed = {};
  }

  get result(): Result {
    const change = this.interfaceChange;
    if (!this.isComparable)
      return needsSetup(`${change} No call suits both versions. Compare them with diff() from jooks/explore.`);
    const { verdict, lines } = this.stopped() ?? this.compared();
    return { verdict, lines: [...lines, ...(change ? [change] : [])] };
  }

  private get interfaceChange(): string {
    const [lost, gained] = SIDES.map((side) => some(this.own[side].map(({ name }) => name)));
    const parts = [lost && `it took ${lost}`, gained && `it takes ${gained}`].filter(Boolean);
    return parts.length ? `The interface changed: ${parts.join(', and ')}.` : '';
  }

  /** Whether that version's guesses give the other all that it needs, and nothing that it would ignore. */
  private fitsBoth(side: Side): boolean {
    return !this.own[side].length && this.own[otherThan(side)].every(({ isOptional }) => isOptional);
  }

  private ownTakes(side: Side): Take[] {
    return this.endings[side][0]?.outcome?.takes ?? [];
  }

  /** The other version's guesses, with this one's modules. */
  private othersPlan(side: Side): Plan {
    const { hook, wrapper, stores, fetchPackages } = this.versions[side].plan;
    const guesses = this.versions[otherThan(side)].plan;
    return { ...guesses, hook: { ...hook, name: guesses.hook.name }, wrapper, stores, fetchPackages };
  }

  /** For when all guesses have been played. */
  private get contrast(): Contrast<Take> {
    const [former, todays] = SIDES.map((side) => this.endings[side].flatMap(({ outcome }) => outcome?.takes ?? []));
    const withFormer = (now: Take): Array<Record<Side, Take>> => {
      const was = former!.find(({ code }) => code === now.code);
      return was ? [{ was, now }] : [];
    };
    return (this.contrasted ??= new Contrast(todays!.flatMap(withFormer)));
  }

  private stopped(): Result | undefined {
    const [was, now] = SIDES.map((side) => this.endings[side].find(({ stop }) => stop)?.stop);
    const isEndless = (was ?? now)?.cause === 'hung' || (was ?? now)?.cause === 'crashed';
    if (now && !was && (isEndless || now.cause === 'unloaded')) return differs('was  It ran.', `now  ${now.reason}`);
    if (was && !now && isEndless) return differs(`was  ${was.reason}`, 'now  It runs.');
    if (now) return needsSetup(now.reason);
    return was && needsSetup(`The old version could not be run. ${was.reason}`);
  }

  private compared(): Result {
    const { difference, doubt, stories } = this.contrast;
    if (difference) return differs(...tellDifference(difference));
    if (doubt && this.replayFailure)
      return needsSetup(`A story seems to differ, but could not be played again. ${this.replayFailure}`);
    if (doubt) return needsSetup(`${doubt} Make it anew inside the wrapper, or mock it in a set-up file.`);
    const outcomes = [...this.endings.now, ...this.endings.was].map(({ outcome }) => outcome!);
    if (!stories)
      return needsSetup(
        outcomes.find(({ failure }) => failure)?.failure ?? 'No story could be played on both versions.',
      );
    const leftOut = some(this.contrast.leftOut);
    const unplayed = some(outcomes.flatMap((each) => each.unplayed));
    const lines = [
      `no difference in ${counted(stories, 'story', 'stories')}`,
      leftOut && `Not compared, since it varies or cannot be read: ${leftOut}.`,
      unplayed && `Not played: ${unplayed}.`,
    ];
    return { verdict: 'no-difference', lines: lines.filter(Boolean) };
  }
}
