import { importedJest, jestRefuses, type RunnerHook } from './jest';

type HookName = 'beforeEach' | 'afterEach';
type Callback = Parameters<RunnerHook>[0];
type RunnerHooks = Partial<Record<HookName, (callback: () => void) => unknown>>;

let configured: RunnerHooks = {};
const afterEveryTest = new Set<Callback>();

/** Registers a callback with the test runner. Returns false if there is no runner. */
export function addRunnerHook(name: HookName, callback: Callback): boolean {
  const hook = configured[name] ?? (globalThis as RunnerHooks)[name] ?? importedJest?.[name];
  if (typeof hook !== 'function') return false;
  if (!jestRefuses(hook)) hook(callback);
  return true;
}

/** Runs `callback` after every test: from now on, or from when `configure` names a runner. */
export function runAfterEveryTest(callback: Callback): void {
  if (afterEveryTest.has(callback)) return;
  afterEveryTest.add(callback);
  try {
    addRunnerHook('afterEach', callback);
  } catch {
    // Imported outside a suite. That is no reason to fail the import: `init` registers its own.
  }
}

export function setRunnerHooks(hooks: RunnerHooks, hasNewAfterEach: boolean): void {
  configured = hooks;
  if (hasNewAfterEach) for (const callback of afterEveryTest) addRunnerHook('afterEach', callback);
}
