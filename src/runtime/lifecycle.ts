// Nothing tells us which test is calling. So whatever starts now belongs to all the tests that are running
// now, and lasts until the last of them has ended. With one test at a time, that is the one that started it.
import { removeUnusedPatches } from '../diagnostics/patches';
import { throwAll } from '../diagnostics/stack';
import { jestObject } from '../env/jest';
import { afterThisTest, runForEveryTest, type TestCallback } from '../env/runner';
import { dropAbandonedAct } from '../react/act';

export interface Cleanable {
  cleanup(): void;
}

/** A stretch of time in which the same tests were running. */
export interface Scope {
  readonly tests: unknown[];
  isOver: boolean;
  /** Async `act`s under way. One that its test never closed must not hold back the next test's updates. */
  openActs: number;
}

/** What node:test says of a test. */
type Context = { fullName?: string; signal?: AbortSignal } | undefined;

let running: unknown[] = [];
let scopes: Scope[] = [];
let newest: Scope | undefined;

/** Everything that is mounted. Not a Set, whose churn keeps dead trees from quick collection. */
export const mounted: Array<{ item: Cleanable; scope: Scope }> = [];

/** Waits that want to look again after each commit, and when a test ends. */
export const waiters = new Set<() => void>();

export function countOpenActs(): number {
  let count = 0;
  for (const scope of scopes) count += scope.openActs;
  return count;
}

export function runningTests(): readonly unknown[] {
  return running;
}

export function currentScope(): Scope {
  if (newest) return newest;
  if (!running.length) afterThisTest();
  scopes.push((newest = { tests: running, isOver: false, openActs: 0 }));
  return newest;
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
  if (errors) throwAll(errors);
}

/** Unmounts every hook, then throws whatever errors are still unreported. */
export function cleanup(): void {
  cleanUp(() => true);
}

export function beginTest(context?: unknown): void {
  if (running.includes(context)) return;
  // In node:test a test stands still while its subtest runs, and one that skips itself gets no `afterEach`.
  const overlaps = (other: Context): boolean =>
    !!other && !other.signal?.aborted && !(context as Context)?.fullName?.startsWith(`${other.fullName} > `);
  running = [...(running as Context[]).filter(overlaps), context];
  newest = undefined;
}

export function endTest(context?: unknown): void {
  running = running.filter((test) => test !== context);
  newest = undefined;
  for (const scope of scopes) scope.isOver = !scope.tests.some((test) => running.includes(test));
  scopes = scopes.filter((scope) => !scope.isOver);
  if (!running.length) dropAbandonedAct();
  for (const wake of waiters) wake();
  cleanUp((scope) => scope.isOver);
}

export function cleanUpAfterEveryTest(end: TestCallback = endTest): void {
  // Jest runs no hooks around concurrent tests, and there each hook costs more than a test does.
  if (!jestObject) runForEveryTest('beforeEach', beginTest);
  runForEveryTest('afterEach', end);
}
