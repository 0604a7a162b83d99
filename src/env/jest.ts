import { environmentVariable, optionalModule } from './node';

export type RunnerHook = (callback: () => void | Promise<void>) => unknown;

export interface JestObject {
  mock(name: string, factory: () => unknown): unknown;
  requireActual(name: string): unknown;
  advanceTimersByTime(ms: number): void;
  runAllTicks(): void;
}

interface JestGlobals {
  jest: JestObject;
  beforeEach: RunnerHook;
  afterEach: RunnerHook;
}

// Jest hands each CommonJS module this variable, unless `injectGlobals` is off.
declare const jest: JestObject | undefined;

/** Jest's API when it is not in the global scope. */
export const importedJest: JestGlobals | undefined =
  typeof jest === 'undefined' && environmentVariable('JEST_WORKER_ID')
    ? optionalModule<JestGlobals>('@jest/globals')
    : undefined;

// Suites that moved to Vitest often set `globalThis.jest = vi`, which has no `isolateModules`.
export const jestObject: JestObject | undefined =
  typeof jest !== 'undefined' && 'isolateModules' in jest ? jest : importedJest?.jest;

/** Once tests have started, Jest fails the file on a new `beforeEach` without throwing, so we must ask first. */
export function jestRefuses(hook: RunnerHook): boolean {
  if (!jestObject) return false;
  const globals = globalThis as Partial<JestGlobals> & Record<symbol, { hasStarted?: boolean }>;
  const { beforeEach, afterEach } = importedJest ?? globals;
  if (hook !== beforeEach && hook !== afterEach) return false;
  return Object.getOwnPropertySymbols(globals).some(
    (key) => key.description === 'JEST_STATE_SYMBOL' && globals[key]?.hasStarted,
  );
}
