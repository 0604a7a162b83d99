/** What the user's code can reach of the run that is under way. */
export interface CurrentRun {
  readonly isMounted: boolean;
  /** Calls `answer` now, and gives a promise that settles when the story says. */
  hold(name: string, args: unknown[], answer: () => unknown): Promise<unknown>;
  /** Undefined unless `use` is being called. */
  spy(name: string | undefined, isSteady: boolean): ((...args: unknown[]) => undefined) | undefined;
  fail(error: unknown, how: string): void;
  /** Ends the whole exploration with this error. */
  abort(error: Error): void;
  /** Notes that something is being read, such as a key of the storage. */
  noteRead(label: string): void;
  /** Notes that a component has gone to another page, where a real router would not show it. */
  noteLeaving(): void;
  /** Notes that something runs until it is closed, such as a socket. Returns what closes it. */
  open(label: string): () => void;
}

export type WorkKind = 'request' | 'timer' | 'subscription';
export type OnWork = (kind: WorkKind, isAfterAction?: boolean) => void;

/** The key of an option that only `jooks scan` gives. It is called as work starts, with the starter on the stack. */
export const ON_WORK: unique symbol = Symbol.for('jooks.onWork');

/** How far a search has got, when every story of up to `depth` steps has been played. */
export interface Progress {
  depth: number;
  /** About how many runs the stories of one more step would take. */
  runsAhead: number;
  /** How many calls a run has made, on average. */
  callsInARun: number;
  isLawBroken: boolean;
  /** Whether a step of the user's, taken once the mount had loaded, has started a call, a timer or a subscription. */
  hasStartedWork: boolean;
}

/** The key of another such option. It is asked, after each depth, whether the search should go on to the next. */
export const GOES_DEEPER: unique symbol = Symbol.for('jooks.goesDeeper');

/** The key of a third. The search then follows what is new into long stories, and does not play every short one. */
export const WANDERS: unique symbol = Symbol.for('jooks.wanders');

/** The key of a fourth, for a `replay` of a hook whose mount is known to repeat. It then plays one run. */
export const SKIPS_WARM_UP: unique symbol = Symbol.for('jooks.skipsWarmUp');

/**
 * The key of a fifth. It is given the frame of the stack that calls React, and says whether that effect, memo or callback
 * is known to lack no dependency. No run is then spent on it.
 */
export const LACKS_NOTHING: unique symbol = Symbol.for('jooks.lacksNothing');

/** The key that marks the failure of a call as one that a server would answer with that status. */
export const FAILS_WITH_STATUS: unique symbol = Symbol.for('jooks.status');

/** Marks what `shallow` gives, for every copy of this module. */
export const VIEW: unique symbol = Symbol.for('jooks.view');

// On the global object, so that a `later` from another copy of this module finds it too.
export const CURRENT_RUN: unique symbol = Symbol.for('jooks.explore');

export function currentRun(): CurrentRun | undefined {
  return (globalThis as { [CURRENT_RUN]?: () => CurrentRun | undefined })[CURRENT_RUN]?.();
}
