// These take no slot, so they may be called conditionally.
import { isThenable } from '../env/values';
import { contextOf, isBrowserOnly, isContext } from '../react/elements';
import { addDebugValue, errors, readContext, readPromise, renderMode, suspendForever } from '../runtime/hook-api';

export function useContext(context: unknown): unknown {
  if (!isContext(context)) throw errors.notAContextError('useContext', context);
  return readContext(contextOf(context));
}

export function use(usable: unknown): unknown {
  if (isThenable(usable)) return readPromise(usable);
  if (isContext(usable)) return readContext(contextOf(usable));
  if (!isBrowserOnly(usable)) throw errors.unusableError(usable);
  return renderMode() === 'server' ? suspendForever() : undefined;
}

export function useDebugValue(value: unknown, format?: (value: unknown) => unknown): void {
  addDebugValue({ value, format });
}
