import { isThenable } from '../env/values';
import { announceActivity } from '../runtime/schedule/scheduler';

/** A check passes by returning something truthy, or nothing, as an assertion does. */
export const passes = (verdict: unknown): boolean => verdict === undefined || !!verdict;

/** A user's check, which may throw, return a verdict, or return a promise of either. */
export class Probe {
  passed = false;
  value: unknown;
  failure: { error: unknown } | undefined;
  private running = false;

  constructor(private readonly accepts: (value: unknown) => boolean) {}

  /** Runs `check`, unless the last one is still running. Returns whether any has passed. */
  attempt(check: () => unknown): boolean {
    if (this.passed || this.running) return this.passed;
    const judge = (value: unknown): void => {
      this.running = false;
      this.failure = undefined;
      this.value = value;
      this.passed = this.accepts(value);
    };
    const fail = (error: unknown): void => {
      this.running = false;
      this.failure = { error };
    };
    try {
      const verdict = check();
      this.running = isThenable(verdict);
      if (!isThenable(verdict)) judge(verdict);
      else {
        verdict.then((value) => {
          judge(value);
          if (this.passed) announceActivity();
        }, fail);
      }
    } catch (error) {
      fail(error);
    }
    return this.passed;
  }
}
