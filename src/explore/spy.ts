import { spyOutsideUseError } from './sandbox/refusals';
import { currentRun } from './sandbox/current-run';

/** A callback to hand to the hook, inside `use`. It is the same function for as long as the input is the same, or for ever if it is `steady`. */
export function spy(name?: string, options?: { steady?: boolean }): (...args: unknown[]) => undefined {
  const callback = currentRun()?.spy(name, !!options?.steady);
  if (!callback) throw spyOutsideUseError();
  return callback;
}
