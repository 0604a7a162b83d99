import { keep, pure, sameDeps, slot, type Deps } from '../runtime/hook-api';

export function useMemo(compute: () => unknown, deps: Deps): unknown {
  const last = slot('useMemo');
  return keep(last && sameDeps(last.deps, deps) ? last : { kind: 'useMemo', value: pure(compute), deps }).value;
}

export function useCallback(callback: unknown, deps: Deps): unknown {
  const last = slot('useCallback');
  return keep(last && sameDeps(last.deps, deps) ? last : { kind: 'useCallback', value: callback, deps }).value;
}

export { memoCache as useMemoCache } from '../runtime/hook-api';
