import { spyOutsideUseError } from './sandbox/refusals';
import { currentRun } from './sandbox/current-run';

/**
 * A callback to hand to the hook, inside `use`. It is the same function for as long as the input is the same, or for
 * ever if it is `steady`.
 * @example
 * const useAlarm = (onRing: () => void) => useEffect(() => void setTimeout(onRing, 100), [onRing]);
 * await expect(explore(() => useAlarm(spy('onRing')))).rejects.toThrow('spy "onRing" ran after unmount');
 */
export function spy(name?: string, options?: { steady?: boolean }): (...args: unknown[]) => undefined {
  const callback = currentRun()?.spy(name, !!options?.steady);
  if (!callback) throw spyOutsideUseError();
  return callback;
}
