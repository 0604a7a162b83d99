import { chooseCallback, forcedFunction, keep, pure, sameDeps, slot, type Deps } from '../runtime/hook-api';

export function useMemo(compute: () => unknown, deps: Deps): unknown {
  const last = slot('useMemo');
  const isDue = !sameDeps(last, 'useMemo', deps);
  const forced = forcedFunction('useMemo', compute, isDue);
  return keep(isDue || forced ? { kind: 'useMemo', value: pure(forced ?? compute), deps } : last!).value;
}

export function useCallback(callback: unknown, deps: Deps): unknown {
  const last = slot('useCallback');
  const kept = sameDeps(last, 'useCallback', deps) ? last : undefined;
  const value = chooseCallback(callback, kept);
  return keep(kept ?? { kind: 'useCallback', value, deps }).value;
}

export { memoCache as useMemoCache } from '../runtime/hook-api';
