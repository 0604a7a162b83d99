// Compares a story with another run, and learns which fields tell nothing.
import { unopenedError } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import { differences, type Content } from '../observe/content';
import { fieldAt } from '../observe/paths';
import type { Violation } from '../play/watcher';
import { followStory } from '../play/follow';
import type { Observation } from '../play/observation';
import type { RunPlan, Runs } from '../play/runs';
import type { Setup } from '../play/setup';
import { withoutWait, type Step, type Story } from '../play/steps';
import { OwnSlots } from './own-slots';

export interface Mismatch {
  /** The run that the story was compared with, and where the two differ. */
  other: RunPlan;
  paths: string[];
  /** What to call that run, if not what the law does. */
  otherRun?: string;
  /** The run that stood for the story, if that was not itself compared. */
  own?: RunPlan;
  /** For what is no difference between results: says it, from the other run as it was traced. */
  tell?(other: Observation): Violation;
  /** The slot that is stale. */
  slot?: number;
}

interface How {
  /** Whether the spies that ran are compared too. */
  withSpies?: boolean;
  /** Stories with the same key share one run to compare with. */
  key?: string;
}

/** How a run ended. */
interface Ending {
  content: Content;
  /** Runs that differ in this did not do the same things. */
  course: string;
  hasStrayed?: boolean;
}

/** One of two runs that differ, and how to play it again. */
export interface Side extends Ending {
  plan: RunPlan;
}

const MOST_REMEMBERED = { runs: 2000, characters: 2_000_000 };

/**
 * Other dates, on which a field that tells the time shows itself. In the first every part of the date differs. They
 * are earlier, so that a deadline which is ahead stays so. The nearer ones are for a deadline that has just passed.
 */
export const DATE_SHIFTS = [-(((24 + 1) * 60 + 1) * 60_000 + 1001), -1001, -1, 0];

/** For two runs that do the same things at the same times, between which a time stamp differs only for a reason. */
export const SAME_DATE = [0];

export const courseOf = ({ calls, failure }: Observation): string => `${calls.length} ${!!failure}`;

type ContentOf = (observation: Observation) => Content;

export const sideOf = (observation: Observation, plan: RunPlan, contentOf: ContentOf): Side => ({
  content: contentOf(observation),
  course: courseOf(observation),
  plan,
});

function withAll(content: Content, paths: readonly string[], text: string): Content {
  return paths.length ? new Map([...content, ...paths.map((path) => [path, text] as const)]) : content;
}

const contentWithSpies: ContentOf = ({ content, spiesThatRan }) => withAll(content, [...spiesThatRan], 'ran');

/** Adds what was called with what, if the option `compareCalls` is on. */
export function withCalls(content: Content, { calls }: Observation, setup: Setup, spyCalls: Iterable<string>): Content {
  return setup.compareCalls ? withAll(content, [...calls.map(({ asks }) => asks), ...spyCalls], 'called') : content;
}

export const contentWithCalls = (observation: Observation, setup: Setup): Content =>
  withCalls(contentWithSpies(observation), observation, setup, observation.spyCalls);

export class Comparisons {
  /** Why the laws cannot be said to hold, even if none is broken. */
  doubt: Error | undefined = undefined;
  /** Fields that differ between two runs of the same steps: random ids, time stamps. */
  readonly volatile = new Set<string>();
  /** Whether every story begins with `wait`. */
  doAllWait = false;
  readonly setup: Setup;
  readonly slots: OwnSlots;
  private readonly learnt = new Map<string, unknown>();
  private readonly references = new Map<string, Ending>();
  private rememberedSize = 0;

  constructor(readonly runs: Runs) {
    this.setup = runs.setup;
    this.slots = new OwnSlots(runs);
  }

  /** For what a law need find out only once in a search. */
  *once<T>(key: string, finding: Turns<T>): Turns<T> {
    if (!this.learnt.has(key)) this.learnt.set(key, yield* finding);
    return this.learnt.get(key) as T;
  }

  /** For a law that wants a story of certain steps. It takes one that begins with `wait` only if there is no other. */
  kindsOf({ taken }: Story): Array<Step['kind']> {
    return (this.doAllWait ? withoutWait(taken) : taken).map(({ step }) => step.kind);
  }

  /** The paths at which two runs of the same steps differ, which are left out from now on. */
  learn(a: Content, b: Content): string[] {
    const paths = differences(a, b);
    for (const path of paths) if (a.has(path) && b.has(path) && path !== 'result') this.volatile.add(path);
    return paths;
  }

  differences(a: Content, b: Content): string[] {
    return differences(a, b).filter((path) => !this.volatile.has(path));
  }

  /** Plays `plan` on the furthest other date on which it takes the same course. */
  *playOnOtherDate(plan: RunPlan, course: string, shifts = DATE_SHIFTS): Turns<Observation> {
    let run!: Observation;
    for (const dateShift of shifts) {
      run = yield* this.runs.play({ ...plan, dateShift });
      if (courseOf(run) === course) break;
    }
    return run;
  }

  /** Notes that a run is being compared, which proves nothing of a part that we could not look inside. */
  requireOpened({ unopened }: Observation): void {
    if (!unopened || (this.doubt && !unopened.isPastLimit)) return;
    const error = unopenedError(unopened.path, unopened.why, fieldAt(unopened.path));
    if (unopened.isPastLimit) throw error;
    this.doubt = error;
  }

  *compare(story: Observation, other: RunPlan, { withSpies, key }: How = {}): Turns<Mismatch | undefined> {
    const outcomeOf = (run: Observation): Ending => {
      this.requireOpened(run);
      return {
        content: withSpies ? contentWithSpies(run) : run.content,
        course: courseOf(run),
        hasStrayed: run.hasStrayed,
      };
    };
    const own = outcomeOf(story);
    let theirs = key ? this.references.get(key) : undefined;
    if (!theirs) {
      const run = yield* this.runs.play(other);
      theirs = outcomeOf(run);
      if (key) this.remember(key, theirs, run.size);
    }
    if (theirs.hasStrayed) return undefined;
    const sides: Side[] = [
      { ...own, plan: { steps: (run) => followStory(run, story) } },
      { ...theirs, plan: other },
    ];
    const differing = this.differences(own.content, theirs.content);
    const paths = yield* this.steadyAmong(differing, sides, (run) => outcomeOf(run).content);
    return paths.length ? { other, paths } : undefined;
  }

  /** A field may turn out to be random only after some step, so each side is played again before it is blamed. */
  *steadyAmong(paths: string[], sides: Side[], contentOf: ContentOf, shifts = DATE_SHIFTS): Turns<string[]> {
    for (const { content, course, plan } of sides) {
      if (!paths.length) break;
      const unsteady = new Set(this.learn(content, contentOf(yield* this.playOnOtherDate(plan, course, shifts))));
      paths = paths.filter((path) => !unsteady.has(path));
    }
    return paths;
  }

  private remember(key: string, outcome: Ending, size: number): void {
    if (this.references.size >= MOST_REMEMBERED.runs || this.rememberedSize > MOST_REMEMBERED.characters) {
      this.references.clear();
      this.rememberedSize = 0;
    }
    this.references.set(key, outcome);
    this.rememberedSize += size;
  }
}
