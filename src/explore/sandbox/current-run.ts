/** What the user's code can reach of the run that is under way. */
export interface CurrentRun {
  /** Calls `answer` now, and gives a promise that settles when the story says. */
  hold(name: string, args: unknown[], answer: () => unknown): Promise<unknown>;
  /** Undefined unless `use` is being called. */
  spy(name: string | undefined): ((...args: unknown[]) => undefined) | undefined;
  fail(error: unknown, how: string): void;
}

// On the global object, so that a `later` from another copy of this module finds it too.
export const CURRENT_RUN: unique symbol = Symbol.for('jooks.explore');

export function currentRun(): CurrentRun | undefined {
  return (globalThis as { [CURRENT_RUN]?: () => CurrentRun | undefined })[CURRENT_RUN]?.();
}
