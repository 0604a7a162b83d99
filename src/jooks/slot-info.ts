import { placeOf } from '../core';
import type { Slot } from '../runtime/tree';
import type { SlotCall } from '../source/places';

/** One call of a built-in hook. The last four are undefined where the source cannot be read. */
export interface SlotInfo {
  kind: string;
  value: unknown;
  deps: readonly unknown[] | undefined;
  /** The variable that takes its result. */
  readonly name?: string;
  /** The custom hook that calls it. */
  readonly hook?: string;
  /** From the working directory. */
  readonly file?: string;
  readonly line?: number;
}

/**
 * Its place is worked out when it is read or logged. Those fields are not enumerable, so that a test which compares
 * whole slots does not fail when a line moves.
 */
export function slotInfo(call: Slot & SlotCall): SlotInfo {
  const { kind, value, deps } = call;
  const info: SlotInfo = { kind, value, deps };
  const logged = (): SlotInfo => ({ ...info, name: info.name, hook: info.hook, file: info.file, line: info.line });
  return Object.defineProperties(info, {
    name: { get: () => placeOf(call)?.variable },
    hook: { get: () => placeOf(call)?.owner },
    file: { get: () => placeOf(call)?.file },
    line: { get: () => placeOf(call)?.line },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: logged },
  });
}
