// What passes between the command and the trials that it has the runner play.

export type Verdict = 'bug' | 'holds' | 'needs-setup';

/** Which of the guesses for one call of a hook were kept. The written test has just these. */
export interface Choices {
  call: number;
  /** Undefined if the hook makes no request. */
  answer?: number;
  /** By name, which way of calling each action is used. */
  actions: Record<string, number>;
  events: string[];
  attaches: boolean;
  /** Fields of the result that cannot be compared. */
  leftOut: string[];
  /** Whether the hook's modules are loaded anew for each run. */
  reloads: boolean;
  /** Laws beside the default ones, and those that are waived. */
  laws: Record<string, boolean>;
  depth: number;
}

export interface Judgement {
  verdict: Verdict;
  laws: string[];
  reason: string;
  /** One for each call that was explored. */
  choices: Choices[];
}

/** One line of the log that the trials append to. */
export type Note =
  | { kind: 'probe'; hasDocument: boolean } /** A hook's trial has begun, or is still getting on. */
  | { kind: 'alive'; id: number; pid: number }
  | ({ kind: 'end'; id: number } & Judgement);

export const needsSetup = (reason: string, choices: Choices[] = []): Judgement => ({
  verdict: 'needs-setup',
  laws: [],
  reason,
  choices,
});
