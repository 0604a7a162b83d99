// All that the search, a run and the report know of a law.
import type { Site } from '../../env/stack';
import type { Turns } from '../sandbox/sandbox';
import type { Call } from './calls';
import type { Comparisons, Mismatch } from './comparisons';
import type { Run } from './run';
import type { Setup } from './setup';

export interface Violation {
  /** What happened, as a sentence. */
  text: string;
  site?: Site;
  cause?: unknown;
}

export interface SpyCall {
  name: string;
  /** The index of the input that it was made for. */
  input: number;
  site: Site | undefined;
}

/** Hears what happens in one run. */
export interface Watcher {
  onCommit?(): void;
  onSpy?(call: SpyCall): void;
  onFailure?(failure: Violation): void;
  /** The mount, a step or a part of the rest has been rendered. It settled that call, or fired the timer of that id. */
  onRendered?(work: Call | number | undefined): void;
  /** The story has come to rest. */
  onRest?(): void;
}

/** Traced runs that show a broken law. */
export interface Evidence {
  name: string;
  law: Law;
  story: Run;
  violation?: Violation;
  compared?: { own: Run; other: Run; otherRun: string; paths: string[] };
}

/** A line of the user's, and what to say of it. */
export interface Blame {
  site: Site | undefined;
  say(line: string): string;
}

/** A law either watches each story, or compares it with another run. */
export interface Law {
  isOnByDefault: boolean;
  /** What breaking it means. */
  sentence: string;
  /** What usually mends it. */
  remedy?: string;
  /** Throws if the law cannot be tried. */
  checkSetup?(setup: Setup): void;

  watch?(run: Run, violate: (violation: Violation) => void): Watcher | undefined;
  /** Whether a violation counts only if it comes again when the story is played again. */
  mustRecur?: boolean;

  compare?(story: Run, comparisons: Comparisons): Turns<Mismatch | undefined>;
  /** What a report calls the other run. */
  otherRun?: string;

  /** Without it, a report names the violation's line, or else the last update's. */
  blame?(evidence: Evidence): Blame | undefined;
}
