import { optionalModule } from '../../core';

/** Jest's sandbox has only copies of `process` and `fetch`. These are the real ones. */
export const outer: typeof globalThis | undefined =
  optionalModule<typeof import('node:vm')>('vm')?.runInThisContext?.('globalThis');

interface Runtimes {
  Bun?: { version: string; semver: { order(a: string, b: string): number } };
  Deno?: { internal: symbol } & Record<symbol, object | undefined>;
}

export const { Bun, Deno } = globalThis as Runtimes;

/** Milliseconds on the real clock, whatever is faked. */
export const realNow = (): number => (outer?.process ?? process).uptime() * 1000;

/** One of Node's modules, unless nothing has loaded it. Then it has nothing open, and loading it would only cost time. */
export function loadedBuiltIn<T>(name: string): T | undefined {
  const loaded =
    Bun || Deno ? undefined : (outer?.process as { moduleLoadList?: string[] } | undefined)?.moduleLoadList;
  return !loaded || loaded.includes(`NativeModule ${name}`) ? optionalModule<T>(name) : undefined;
}
