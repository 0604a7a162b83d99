// What passes between the command and the trials that it has the runner play.
import type { Judgement } from './judgement';
import type { Import, Plan } from '../../harness/plan/plan';

/** What one file of trials is to do. */
export interface Job {
  /** The file that notes are appended to, one a line. */
  log: string;
  runner: 'jest' | 'vitest';
  plans: Array<[id: number, Plan]>;
  /** What is checked first. If it is not so, no plan is played. */
  probe?: { wrapper: Import | undefined; needsDocument: boolean };
}

export type Activity = 'loading' | 'running';

export type Note =
  /** The runner can play a trial. `fault` says what is wrong with the wrapper. */
  | { kind: 'probe'; lacksDocument: boolean; fault?: string }
  /** A hook's trial has begun, or is still getting on. */
  | { kind: 'alive'; id: number; pid: number; activity: Activity }
  | { kind: 'end'; id: number; judgement: Judgement };
