import { EMPTY_CACHE_CELL } from '../react/elements';
import { currentDraft } from '../runtime/draft';
import { sameDeps } from '../runtime/effect';
import type { Deps } from '../runtime/node';

export function useMemo(compute: () => unknown, deps: Deps): unknown {
  const draft = currentDraft();
  const slot = draft.slot('useMemo');
  if (slot && sameDeps(draft, slot.deps, deps)) return draft.keep(slot).value;
  return draft.keep({ kind: 'useMemo', value: draft.pure(compute), deps }).value;
}

export function useCallback(callback: unknown, deps: Deps): unknown {
  const draft = currentDraft();
  const slot = draft.slot('useCallback');
  if (slot && sameDeps(draft, slot.deps, deps)) return draft.keep(slot).value;
  return draft.keep({ kind: 'useCallback', value: callback, deps }).value;
}

/** React Compiler's cache. It takes no slot, and each render writes to a copy. */
export function useMemoCache(size: number): unknown[] {
  const draft = currentDraft();
  const caches = (draft.caches ??= draft.node.caches.map((cache) => cache.slice()));
  return (caches[draft.cacheCount++] ??= new Array<unknown>(size).fill(EMPTY_CACHE_CELL));
}
