import { bunTest } from './bun';
import { importedJest, jestObject, jestRefuses } from './jest';

type HookName = 'beforeEach' | 'afterEach';
type RunnerHooks = Partial<Record<HookName | 'onTestFinished', (callback: () => void) => unknown>>;

/** `context` tells one test from another. Vitest and node:test pass one; the other runners never overlap hooks. */
export type TestCallback = (context?: unknown) => void | Promise<void>;

let configured: RunnerHooks = {};
const forEveryTest: Record<HookName, Set<TestCallback>> = { beforeEach: new Set(), afterEach: new Set() };
/** The runner's function that those were given to. */
let afterEachInUse: unknown;

function findHook(name: HookName): RunnerHooks[HookName] {
  return configured[name] ?? (globalThis as RunnerHooks)[name] ?? (importedJest ?? bunTest)?.[name];
}

/** Whether `callback` already runs after every test of this file. Only Jest loads Jooks anew for each file. */
export function runsAfterEveryTest(callback: TestCallback): boolean {
  return !!jestObject && forEveryTest.afterEach.has(callback) && afterEachInUse === findHook('afterEach');
}

/** Registers a callback with the test runner. Returns false if there is no runner. */
export function addRunnerHook(name: HookName, callback: TestCallback): boolean {
  const hook = findHook(name);
  if (typeof hook !== 'function') return false;
  if (jestRefuses(hook)) return true;
  try {
    hook(function () {
      // eslint-disable-next-line prefer-rest-params -- runners take a declared parameter for `done`, or for fixtures
      return callback(bunTest ? undefined : arguments[0]);
    });
  } catch {
    // Called outside a suite, or inside a test. Either way `afterThisTest` takes over.
  }
  return true;
}

/** Runs `callback` around every test: from now on, or from when `configure` names a runner. */
export function runForEveryTest(name: HookName, callback: TestCallback): void {
  forEveryTest[name].add(callback);
  if (name === 'afterEach') afterEachInUse = findHook(name);
  addRunnerHook(name, callback);
}

/** Bun, and Vitest without isolation, load Jooks once for all files, so only the first has our `afterEach`. */
export function afterThisTest(): void {
  try {
    const onTestFinished = (globalThis as RunnerHooks).onTestFinished ?? bunTest?.onTestFinished;
    for (const callback of forEveryTest.afterEach) onTestFinished?.(() => callback());
  } catch {
    // No test is running.
  }
}

/** `changed` holds the hooks that were just given, which have yet to be used. */
export function setRunnerHooks(hooks: RunnerHooks, changed: RunnerHooks): void {
  configured = hooks;
  for (const name of ['beforeEach', 'afterEach'] as const) {
    if (changed[name]) for (const callback of forEveryTest[name]) addRunnerHook(name, callback);
  }
}
