// All that the search and the report know of a law.
import type { Site } from '../../env/stack';
import type { Legend } from '../../source/legend';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons, Mismatch } from './comparisons';
import type { Observation } from '../play/observation';
import type { WatchingLaw } from '../play/run';
import type { Setup } from '../play/setup';
import type { Violation } from '../play/watcher';

/** Traced runs that show a broken law. */
export interface Evidence {
  name: string;
  law: LawDefinition;
  story: Observation;
  violation?: Violation;
  /** The run that showed it, if that was not the story's own. */
  other?: Observation;
  /** The slot that is stale. */
  slot?: number;
  compared?: { own: Observation; other: Observation; otherRun: string; paths: string[] };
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

  compare?(story: Observation, comparisons: Comparisons): Turns<Mismatch | undefined>;
  /** What a report calls the other run. */
  otherRun?: string;
  /** Whether it is that run which goes wrong, so that a report tells it in the story's place. */
  isOtherAtFault?: boolean;
  /** Whether it needs all that each call asks for. */
  readsCalls?: boolean;

  /** Without it, a report names the violation's line, or else the last update's. */
  blame?(evidence: Evidence): Blame | undefined;
}

/** Those that are on, by name. */
export type Laws = ReadonlyMap<string, LawDefinition>;
