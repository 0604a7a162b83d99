// These take no slot, so calling them conditionally is no error.
import { isThenable } from '../env/values';
import { noticeContext } from '../libraries/table';
import { contextOf, isBrowserOnly, isContext } from '../react/elements';
import {
  addDebugValue,
  errors,
  noteSlotless,
  readContext,
  readPromise,
  renderMode,
  suspendForever,
} from '../runtime/hook-api';

/** The dispatcher's `readContext`, which some libraries call in place of the hook. */
export function readAnyContext(context: unknown): unknown {
  if (!isContext(context)) throw errors.notAContextError('useContext', context);
  return readContext(contextOf(context));
}

export function useContext(context: unknown): unknown {
  const value = readAnyContext(context);
  noticeContext(context as object, value);
  noteSlotless('useContext');
  return value;
}

export function use(usable: unknown): unknown {
  if (isThenable(usable)) return readPromise(usable);
  if (isContext(usable)) return readContext(contextOf(usable));
  if (!isBrowserOnly(usable)) throw errors.unusableError(usable);
  return renderMode() === 'server' ? suspendForever() : undefined;
}

export function useDebugValue(value: unknown, format?: (value: unknown) => unknown): void {
  noteSlotless('useDebugValue');
  addDebugValue({ value, format });
}
