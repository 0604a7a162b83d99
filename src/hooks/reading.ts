import { notAContextError, unusableError } from '../diagnostics/usage-errors';
import { isThenable, noop } from '../env/values';
import { contextOf, isBrowserOnly, isContext } from '../react/elements';
import { currentDraft, type Draft } from '../runtime/draft';
import { Outcome, type Tracked } from '../runtime/outcome';

// These take no slot, so they may be called conditionally.

export function useContext(context: unknown): unknown {
  if (!isContext(context)) throw notAContextError('useContext', context);
  return currentDraft().readContext(contextOf(context));
}

export function use(usable: unknown): unknown {
  const draft = currentDraft();
  if (isThenable(usable)) return readPromise(draft, usable);
  if (isContext(usable)) return draft.readContext(contextOf(usable));
  if (!isBrowserOnly(usable)) throw unusableError(usable);
  if (draft.node.root.mode === 'server') throw draft.pass.suspend(new Outcome());
  return undefined;
}

export function readPromise(draft: Draft, promise: Tracked): unknown {
  // StrictMode's second call gets the first call's promises.
  const first = ((draft.promises ??= [])[draft.promiseCount++] ??= promise) as Tracked;
  if (first !== promise) promise.then(noop, noop);
  return draft.pass.unwrap(first);
}

export function useDebugValue(value: unknown, format?: (value: unknown) => unknown): void {
  (currentDraft().debugValues ??= []).push({ value, format });
}
