// What passes between `jooks diff` and its trials.
import type { Plot, Recording } from '../explore/versions/recording';
import type { Harness } from '../harness/plan/harness';
import type { Task } from '../trial/protocol';

/** Numbers of lines, by file. */
export type Lines = Record<string, number[]>;

export interface DiffTask extends Task {
  /** Without them, the plan's guesses are calibrated. */
  harnesses?: Harness[];
  /** The one story to play. */
  alone?: Plot;
  /** The children that are rendered. */
  through: string[];
  /** The lines that have changed, in today's version alone. */
  changed: Lines;
}

export interface Take {
  harness: Harness;
  /** The code of its test. Takes with the same code have the same stories. */
  code: string;
  recording: Recording;
}

export interface Takes {
  takes: Take[];
  /** Why the first guess that failed did. */
  failure?: string;
  /** The actions and handlers that were not played. */
  unplayed: string[];
  /** Of the changed files that were loaded: the changed lines that have code, which no story ran. */
  unrun: Lines;
}
