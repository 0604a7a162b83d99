import { removeUnusedPatches } from '../diagnostics/patches';
import { throwAll } from '../diagnostics/stack';
import { runAfterEveryTest } from '../env/runner';

export interface Cleanable {
  cleanup(): void;
}

/** Everything that `cleanup()` has to unmount. Not a Set, whose churn keeps dead trees from quick collection. */
export const live: Cleanable[] = [];

export function track(item: Cleanable): void {
  if (!live.includes(item)) live.push(item);
}

export function untrack(item: Cleanable): void {
  const index = live.lastIndexOf(item);
  if (index >= 0) live.splice(index, 1);
}

/** Waits and `act` scopes note this when they start, and give up if it changes: their test is over. */
export const currentTest = { number: 0 };

/** Waits that want to look again after each commit, and when the test ends. */
export const waiters = new Set<() => void>();

/** Unmounts every hook, then throws whatever errors are still unreported. */
export function cleanup(): void {
  let errors: unknown[] | undefined;
  for (let item; (item = live.shift());) {
    try {
      item.cleanup();
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  removeUnusedPatches();
  if (errors) throwAll(errors);
}

export function endTest(): void {
  currentTest.number++;
  for (const wake of waiters) wake();
  cleanup();
}

export function cleanUpAfterEveryTest(): void {
  runAfterEveryTest(endTest);
}
