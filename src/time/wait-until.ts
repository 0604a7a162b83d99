import { nextTurn, realTimer } from '../env/tasks';
import { isThenable } from '../env/values';
import { waiters } from '../runtime/lifecycle';
import { announceActivity } from '../runtime/scheduler';
import type { FakeClock } from './clock';
import { advance, settle, type Advance } from './settle';

export const POLL_INTERVAL = 50;
const MOST_LOOKS_IN_A_TURN = 5000;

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

export interface Waiting extends Pick<Advance, 'around'> {
  clock: FakeClock | undefined;
  /** Either may be Infinity. */
  timeout: number;
  interval: number;
}

/** Asks `isOver` now, after each commit and at each interval. Returns false if the time runs out first. */
export async function waitUntil(
  isOver: () => boolean,
  { clock, timeout, interval, around }: Waiting,
): Promise<boolean> {
  if (isOver()) return true;
  if (clock) {
    const stride = Math.max(1, Math.min(interval, POLL_INTERVAL));
    return advance(clock, timeout, { stride, around, shouldStop: isOver });
  }

  let expired = false;
  let wake = (): void => {};
  const onActivity = (): void => wake();
  const cancelTimeout = realTimer(() => {
    expired = true;
    wake();
  }, timeout);
  waiters.add(onActivity);
  try {
    for (let looks = 1; !expired; looks++) {
      // An async check that itself renders would wake us again and again, and never let the timer fire.
      const isDueToYield = looks % MOST_LOOKS_IN_A_TURN === 0;
      const cancelPoll = realTimer(onActivity, interval);
      await (isDueToYield ? nextTurn() : new Promise<void>((resolve) => (wake = resolve)));
      cancelPoll();
      if (isOver()) return true;
    }
    return false;
  } finally {
    cancelTimeout();
    waiters.delete(onActivity);
  }
}

/** Lets `ms` pass, on a fake clock or the real one, unless `isOver` first. Settles before and after. */
export async function passTime(ms: number, clock: FakeClock | undefined, isOver: () => boolean): Promise<void> {
  if (clock) return void (await advance(clock, ms, { shouldStop: isOver }));
  // First, so that a timer which the hook starts after a promise is older than ours.
  await settle(clock);
  if (ms > 0 && !(await waitUntil(isOver, { clock, timeout: ms, interval: Infinity }))) await settle(clock);
}
