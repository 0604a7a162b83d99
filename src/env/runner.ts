import { importedJest, jestObject, jestRefuses, type RunnerHook } from './jest';

type HookName = 'beforeEach' | 'afterEach';
type Callback = Parameters<RunnerHook>[0];
type RunnerHooks = Partial<Record<HookName, (callback: () => void) => unknown>>;

let configured: RunnerHooks = {};
const afterEveryTest = new Set<Callback>();
/** The runner's function that those were given to. */
let afterEachInUse: unknown;

function findHook(name: HookName): RunnerHooks[HookName] {
  return configured[name] ?? (globalThis as RunnerHooks)[name] ?? importedJest?.[name];
}

/** Whether `callback` already runs after every test of this file. Only Jest loads Jooks anew for each file. */
export function runsAfterEveryTest(callback: Callback): boolean {
  return !!jestObject && afterEveryTest.has(callback) && afterEachInUse === findHook('afterEach');
}

/** Registers a callback with the test runner. Returns false if there is no runner. */
export function addRunnerHook(name: HookName, callback: Callback): boolean {
  const hook = findHook(name);
  if (typeof hook !== 'function') return false;
  if (!jestRefuses(hook)) hook(callback);
  return true;
}

/** Runs `callback` after every test: from now on, or from when `configure` names a runner. */
export function runAfterEveryTest(callback: Callback): void {
  afterEveryTest.add(callback);
  afterEachInUse = findHook('afterEach');
  addRunnerHookOnImport('afterEach', callback);
}

export function addRunnerHookOnImport(name: HookName, callback: Callback): void {
  try {
    addRunnerHook(name, callback);
  } catch {
    // Imported outside a suite. That is no reason to fail the import: `init` registers its own.
  }
}

export function setRunnerHooks(hooks: RunnerHooks, hasNewAfterEach: boolean): void {
  configured = hooks;
  if (hasNewAfterEach) for (const callback of afterEveryTest) addRunnerHook('afterEach', callback);
}
