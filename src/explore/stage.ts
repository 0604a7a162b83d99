/** What the user's code can reach of the run that is under way. */
export interface Stage {
  hold(name: string, args: unknown[], outcome: Promise<unknown>): Promise<unknown>;
  /** Undefined unless `use` is being called. */
  spy(name: string | undefined): ((...args: unknown[]) => undefined) | undefined;
  fail(error: unknown, how: string): void;
}

// On the global object, so that a `later` from another copy of this module finds it too.
export const STAGE: unique symbol = Symbol.for('jooks.explore');

export function currentStage(): Stage | undefined {
  return (globalThis as { [STAGE]?: () => Stage | undefined })[STAGE]?.();
}
