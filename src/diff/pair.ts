// One hook's two versions: which guesses are played on both, and what the takes come to.
import type { Planned } from '../batch/plan-group';
import { counted } from '../batch/text';
import { byLength, countShared, findDifference, noiseBetween, tellDifference } from '../explore/versions/recording';
import type { Harness } from '../harness/plan/harness';
import type { Parameter, Plan } from '../harness/plan/plan';
import type { Ending } from '../trial/protocol';
import type { Take, Takes } from './protocol';

export const SIDES = ['was', 'now'] as const;
export type Side = (typeof SIDES)[number];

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
  /** How each version's trial of its own guesses ended. */
  readonly first: Partial<Record<Side, Ending<Takes>>> = {};
  /** Those of the second round, in new processes, with both versions' guesses. */
  readonly second: Record<Side, Array<Ending<Takes>>> = { was: [], now: [] };
  private readonly own: Record<Side, Parameter[]>;

  constructor(readonly versions: Record<Side, Planned>) {
    const [was, now] = SIDES.map((side) => versions[side].plan.parameters!);
    this.own = { was: onlyIn(was!, now!), now: onlyIn(now!, was!) };
  }

  get isComparable(): boolean {
    return SIDES.some((side) => this.fitsBoth(side));
  }

  /** A difference is played again before it is told. So is each guess that only one version has. */
  get replays(): Array<{ guesser: Side; harnesses: Harness[] }> {
    if (!this.isComparable || SIDES.some((side) => this.first[side]!.stop)) return [];
    const wanted = SIDES.map((guesser) => {
      const isTodays = ({ code }: Take): boolean =>
        guesser === 'was' && !!this.firstTake('now', code) && this.fitsBoth('now');
      const isOpen = ({ code, recording }: Take): boolean => {
        const other = this.firstTake(otherThan(guesser), code);
        return !other || !!findDifference(recording, other.recording);
      };
      const takes = this.fitsBoth(guesser) ? this.first[guesser]!.outcome!.takes : [];
      return {
        guesser,
        harnesses: takes.filter((take) => !isTodays(take) && isOpen(take)).map(({ harness }) => harness),
      };
    });
    return wanted.filter(({ harnesses }) => harnesses.length);
  }

  /** The guesses of one version, with the modules of either. */
  planFor(side: Side, guesser: Side): Plan {
    const { hook, wrapper, stores, fetchPackages } = this.versions[side].plan;
    const guesses = this.versions[guesser].plan;
    return { ...guesses, hook: { ...hook, name: guesses.hook.name }, wrapper, stores, fetchPackages };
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

  private firstTake(side: Side, code: string): Take | undefined {
    return this.first[side]?.outcome?.takes.find((take) => take.code === code);
  }

  private stopped(): Result | undefined {
    const [was, now] = SIDES.map((side) => [this.first[side]!, ...this.second[side]].find(({ stop }) => stop)?.stop);
    const isEndless = (was ?? now)?.cause === 'hung' || (was ?? now)?.cause === 'crashed';
    if (now && !was && (isEndless || now.cause === 'unloaded')) return differs('was  It ran.', `now  ${now.reason}`);
    if (was && !now && isEndless) return differs(`was  ${was.reason}`, 'now  It runs.');
    if (now) return needsSetup(now.reason);
    return was && needsSetup(`The old version could not be run. ${was.reason}`);
  }

  private compared(): Result {
    const takesOf = (endings: Array<Ending<Takes> | undefined>): Take[] =>
      endings.flatMap((each) => each?.outcome?.takes ?? []);
    const replayed = SIDES.flatMap((side) =>
      takesOf(this.second[side]).map((take) => ({ take, first: this.firstTake(side, take.code) })),
    );
    const noise = replayed.flatMap(({ take, first }) => (first ? noiseBetween(first.recording, take.recording) : []));
    const latest = (side: Side): Map<string, Take> =>
      new Map(takesOf([this.first[side], ...this.second[side]]).map((take) => [take.code, take]));
    const former = latest('was');
    const both = [...latest('now').values()].flatMap(({ code, recording }) =>
      former.has(code) ? { was: former.get(code)!.recording, now: recording } : [],
    );
    const [shortest] = both
      .flatMap(({ was, now }) => findDifference(was, now, noise) ?? [])
      .sort((a, b) => byLength(a, b) || Number(a.isPassing) - Number(b.isPassing));
    if (shortest) return differs(...tellDifference(shortest));

    const outcomes = [this.first.now!, this.first.was!, ...this.second.now, ...this.second.was].map(
      ({ outcome }) => outcome!,
    );
    const stories = both.reduce((sum, { was, now }) => sum + countShared(was, now), 0);
    if (!stories)
      return needsSetup(
        outcomes.find(({ failure }) => failure)?.failure ?? 'No story could be played on both versions.',
      );
    const leftOut = some([...noise, ...both.flatMap(({ was, now }) => [...was.leftOut, ...now.leftOut])]);
    const unplayed = some(outcomes.flatMap((each) => each.unplayed));
    const lines = [
      `no difference in ${counted(stories, 'story', 'stories')}`,
      leftOut && `Not compared, since it varies or cannot be read: ${leftOut}.`,
      unplayed && `Not played: ${unplayed}.`,
    ];
    return { verdict: 'no-difference', lines: lines.filter(Boolean) };
  }
}
