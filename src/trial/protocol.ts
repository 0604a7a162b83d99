// What passes between a command and the trials that it has the runner play. It is all JSON.
import type { Import, Plan } from '../harness/plan/plan';
import type { Activity } from '../harness/rig/loader';

/** What a command wants done with one hook. Each command adds fields of its own. */
export interface Task {
  plan: Plan;
}

/** Why a trial did not get to its end. */
export interface Stop {
  cause: 'unloaded' | 'hung' | 'crashed' | 'harmful' | 'failed';
  reason: string;
}

/** It has at least one of these. */
export interface Ending<Outcome> {
  outcome?: Outcome;
  stop?: Stop;
}

/** What one file of trials is to do. */
export interface Job {
  /** The file that notes are appended to, one a line. */
  log: string;
  runner: 'jest' | 'vitest';
  tasks: Array<[id: number, Task]>;
  /** What is checked first. If it is not so, no task is played. */
  probe?: { wrapper: Import | undefined; needsDocument: boolean };
}

/** What is wrong with the wrapper, or else how long it takes to mount. */
export interface WrapperCheck {
  fault?: string;
  milliseconds?: number;
}

export type Note =
  /** The runner can play a trial. */
  | ({ kind: 'probe'; lacksDocument: boolean } & WrapperCheck)
  /** A hook's trial has begun, or is still getting on. */
  | { kind: 'alive'; id: number; pid: number; activity: Activity }
  | { kind: 'end'; id: number; ending: Ending<unknown> };
