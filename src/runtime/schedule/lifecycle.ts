// Nothing tells us which test is calling. So whatever starts now belongs to all the tests that are running
// now, and lasts until the last of them has ended. With one test at a time, that is the one that started it.
import { withdrawWindow } from '../../env/lent-window';
import { removeUnusedPatches } from '../../env/patches';
import { throwAll } from '../../env/stack';
import { jestObject } from '../../env/jest';
import { afterThisTest, runForEveryTest, type TestCallback } from '../../env/runner';
import { dropAbandonedAct } from '../../react/act';
import { resetTestState, testState, type Cleanable, type Scope } from '../model/test-state';
import { waiters } from './scheduler';

/** What node:test says of a test. */
type Context = { fullName?: string; signal?: AbortSignal } | undefined;

const { mounted } = testState;

export function mountedItems(): Cleanable[] {
  return mounted.map(({ item }) => item);
}

export function runningTests(): readonly unknown[] {
  return testState.running;
}

export function currentScope(): Scope {
  if (testState.scope) return testState.scope;
  if (!testState.running.length) afterThisTest();
  testState.scopes.push((testState.scope = { tests: testState.running, isOver: false, openActs: 0 }));
  return testState.scope;
}

export function track(item: Cleanable): void {
  untrack(item);
  mounted.push({ item, scope: currentScope() });
}

export function untrack(item: Cleanable): void {
  for (let index = mounted.length - 1; index >= 0; index--) if (mounted[index]!.item === item) mounted.splice(index, 1);
}

function cleanUp(isDue: (scope: Scope) => boolean): void {
  let errors: unknown[] | undefined;
  for (let index; (index = mounted.findIndex(({ scope }) => isDue(scope))) >= 0;) {
    try {
      mounted.splice(index, 1)[0]!.item.cleanup();
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  removeUnusedPatches();
  if (!testState.openTrees && testState.hasOptimisticSetter) {
    testState.hasOptimisticSetter = false;
    resetTestState();
  }
  if (!testState.openTrees) withdrawWindow();
  if (errors) throwAll(errors);
}

/**
 * Unmounts every hook, then throws whatever errors are still unreported.
 * @example
 * const leave = jest.fn();
 * init(() => useEffect(() => leave, []), { live: true }).run();
 * cleanup();
 * expect(leave).toHaveBeenCalled();
 */
export function cleanup(): void {
  cleanUp(() => true);
}

export function beginTest(context?: unknown): void {
  if (testState.running.includes(context)) return;
  if (!testState.openTrees) withdrawWindow();
  // In node:test a test stands still while its subtest runs, and one that skips itself gets no `afterEach`.
  const overlaps = (other: Context): boolean =>
    !!other && !other.signal?.aborted && !(context as Context)?.fullName?.startsWith(`${other.fullName} > `);
  testState.running = [...(testState.running as Context[]).filter(overlaps), context];
  testState.scope = undefined;
}

export function endTest(context?: unknown): void {
  testState.running = testState.running.filter((test) => test !== context);
  testState.scope = undefined;
  for (const scope of testState.scopes) scope.isOver = !scope.tests.some((test) => testState.running.includes(test));
  resetTestState();
  if (!testState.running.length) dropAbandonedAct();
  for (const wake of waiters) wake();
  cleanUp((scope) => scope.isOver);
}

export function cleanUpAfterEveryTest(end: TestCallback = endTest): void {
  // Jest runs no hooks around concurrent tests, and there each hook costs more than a test does.
  if (!jestObject) runForEveryTest('beforeEach', beginTest);
  runForEveryTest('afterEach', end);
}
