import { chooseCallback, keep, pure, sameDeps, slot, type Deps } from '../runtime/hook-api';

export function useMemo(compute: () => unknown, deps: Deps): unknown {
  const last = slot('useMemo');
  return keep(sameDeps(last, 'useMemo', deps) ? last! : { kind: 'useMemo', value: pure(compute), deps }).value;
}

export function useCallback(callback: unknown, deps: Deps): unknown {
  const last = slot('useCallback');
  const kept = sameDeps(last, 'useCallback', deps) ? last : undefined;
  const value = chooseCallback(callback, kept);
  return keep(kept ?? { kind: 'useCallback', value, deps }).value;
}

export { memoCache as useMemoCache } from '../runtime/hook-api';
