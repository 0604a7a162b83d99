import { optionalModule } from '../../core';

/** Jest's sandbox has only copies of `process` and `fetch`. These are the real ones. */
export const outer: typeof globalThis | undefined =
  optionalModule<typeof import('node:vm')>('vm')?.runInThisContext?.('globalThis');

interface Runtimes {
  Bun?: { version: string; semver: { order(a: string, b: string): number } };
  Deno?: { internal: symbol } & Record<symbol, object | undefined>;
}

export const { Bun, Deno } = globalThis as Runtimes;

/** A real one, rather than jsdom on Node. */
export const isBrowser: boolean = !optionalModule<typeof import('node:net')>('net')?.Socket;

/** Milliseconds on the real clock. Fake clocks leave `uptime` alone, but Deno's reads `performance.now`. */
export const realNow: () => number =
  Deno || isBrowser ? performance.now.bind(performance) : () => (outer?.process ?? process).uptime() * 1000;

interface VitestWorker {
  resolvingModules?: Set<string>;
  evaluatedModules?: { idToModuleMap: Map<string, { promise?: unknown; evaluated?: boolean }> };
}

const vitest = (globalThis as { __vitest_worker__?: VitestWorker }).__vitest_worker__;

/** Vitest has its main process do the work of an `import()`, so Node does not announce it. */
export const hasVitestBegunImport = (): boolean => !!vitest?.resolvingModules?.size;

export function isVitestImporting(): boolean {
  const modules = [...(vitest?.evaluatedModules?.idToModuleMap.values() ?? [])];
  return hasVitestBegunImport() || modules.some(({ promise, evaluated }) => promise && !evaluated);
}

/** One of Node's modules, unless nothing has loaded it. Then it has nothing open, and loading it would only cost time. */
export function loadedBuiltIn<T>(name: string): T | undefined {
  const loaded =
    Bun || Deno ? undefined : (outer?.process as { moduleLoadList?: string[] } | undefined)?.moduleLoadList;
  return !loaded || loaded.includes(`NativeModule ${name}`) ? optionalModule<T>(name) : undefined;
}
