import { throwAll } from '../diagnostics/stack';
import { runAfterEveryTest } from '../env/runner';

export interface Cleanable {
  cleanup(): void;
}

/** Everything that `cleanup()` has to unmount. */
export const live = new Set<Cleanable>();

/** Waits and `act` scopes note this when they start, and give up if it changes: their test is over. */
export let testNumber = 0;

/** Waits that want to look again after each commit, and when the test ends. */
export const waiters = new Set<() => void>();

/** Unmounts every hook, then throws whatever errors are still unreported. */
export function cleanup(): void {
  let errors: unknown[] | undefined;
  for (const item of live) {
    live.delete(item);
    try {
      item.cleanup();
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  if (errors) throwAll(errors);
}

export function endTest(): void {
  testNumber++;
  for (const wake of waiters) wake();
  cleanup();
}

export function cleanUpAfterEveryTest(): void {
  runAfterEveryTest(endTest);
}
