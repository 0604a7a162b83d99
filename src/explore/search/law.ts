// All that the search and the report know of a law.
import type { Site } from '../../env/stack';
import type { Legend } from '../../source/legend';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons, Mismatch } from './comparisons';
import type { Run, WatchingLaw } from '../play/run';
import type { Setup } from '../play/setup';
import type { Violation } from '../play/watcher';

/** Traced runs that show a broken law. */
export interface Evidence {
  name: string;
  law: LawDefinition;
  story: Run;
  violation?: Violation;
  /** The run that showed it, if that was not the story's own. */
  other?: Run;
  compared?: { own: Run; other: Run; otherRun: string; paths: string[] };
}

/** A line of the user's, and what to say of it. */
export interface Blame {
  site: Site | undefined;
  say(line: string, legend: Legend): string;
}

/** A law either watches each story, or compares it with another run. */
export interface LawDefinition extends WatchingLaw {
  isOnByDefault: boolean;
  /** What breaking it means. */
  sentence: string;
  /** What usually mends it. */
  remedy?: string;
  /** Throws if the law cannot be tried. */
  checkSetup?(setup: Setup): void;

  /** Whether a violation counts only if it comes again when the story is played again. */
  mustRecur?: boolean;

  compare?(story: Run, comparisons: Comparisons): Turns<Mismatch | undefined>;
  /** What a report calls the other run. */
  otherRun?: string;

  /** Without it, a report names the violation's line, or else the last update's. */
  blame?(evidence: Evidence): Blame | undefined;
}

/** Those that are on, by name. */
export type Laws = ReadonlyMap<string, LawDefinition>;
