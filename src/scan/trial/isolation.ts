// Under Vitest many hooks share a file. Each must still meet what its own test would: the modules as
// the set-up files left them.
import type { Tools } from './tools';
import { watchListeners } from './watching';

const MOST_ALIKE_LISTENERS = 50;

interface ModuleCaches {
  /** From Vitest 4 on, and before. */
  evaluatedModules?: { idToModuleMap: Map<string, object> };
  moduleCache?: Map<string, object>;
}

function loadedModules(): object[] {
  const worker = Reflect.get(globalThis, '__vitest_worker__') as ModuleCaches | undefined;
  return [...((worker?.evaluatedModules?.idToModuleMap ?? worker?.moduleCache)?.values() ?? [])];
}

/** Returns what makes the next import load the project's modules anew, but for those that are loaded now. */
export function markModules({ mocking }: Tools): () => void {
  const marked = loadedModules().map((module) => ({ module, fields: { ...module } }));
  return () => {
    mocking.resetModules();
    for (const { module, fields } of marked) Object.assign(module, fields);
  };
}

/** The same numbers for every hook, so that no verdict rests on chance. Returns what undoes it. */
export function seedRandom(): () => void {
  const { random } = Math;
  let state = 123_456_789;
  Math.random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => (Math.random = random);
}

/**
 * A library that took `addEventListener` as it loaded is out of `explore`'s sight, and may leave a listener behind in
 * each run. Thousands of them slow every later run, so only the newest of those that are alike stay. Returns what ends that.
 */
export function limitListeners(): () => void {
  if (typeof document === 'undefined') return () => {};
  const added = new Map<string, Map<unknown, () => void>>();
  return watchListeners([globalThis, window, document], (owner, args) => {
    const key = `${args[0]} ${String(args[1])}`;
    const alike = added.get(key) ?? new Map<unknown, () => void>();
    added.set(key, alike);
    // One that is added again is the newest.
    alike.delete(args[1]);
    alike.set(args[1], () => owner.removeEventListener(...args));
    if (alike.size <= MOST_ALIKE_LISTENERS) return;
    const [oldest, remove] = alike.entries().next().value!;
    alike.delete(oldest);
    remove();
  });
}
