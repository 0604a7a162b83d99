// Ways to let time pass. Each yields at the moments when a wait should look again, and ends when the time is up.
// None moves a clock without yielding first, so that a wait whose test is over leaves the next test's alone.
import { unknownClockError } from '../diagnostics/wait-errors';
import { mayHaveImminentTimer, nextTurn, realTimer } from '../env/tasks';
import { noop } from '../env/values';
import { activity, isInCascade, macrotaskQueued, waiters } from '../runtime/schedule/scheduler';
import { MOST_REAL_SHARE, type FakeClock, type Mover } from './clock';

export type Moments = AsyncGenerator<void>;

export const POLL_INTERVAL = 50;
// A real interval can keep every turn busy, so on a real clock we do not insist on a quiet one.
const MOST_REAL_TURNS = 20;
const MOST_FAKE_TURNS = 1000;
const MOST_LOOKS_IN_A_TURN = 5000;
/** How far a fake clock may get ahead of the real timers beside it. */
const LOCKSTEP = 10;

/** Lets promises run until a turn of the event loop brings no update. */
export async function settle(mover?: Mover): Promise<void> {
  for (let turns = mover ? MOST_FAKE_TURNS : MOST_REAL_TURNS; turns > 0;) {
    const before = activity;
    await nextTurn();
    if (!mover?.runJobs() && activity === before && !macrotaskQueued) return;
    // A cascade ends by itself, or in the loop guard's error.
    if (!isInCascade) turns--;
  }
}

/** No time: only promises. */
export async function* untilQuiet(): Moments {
  await settle();
  yield;
}

export interface Polling {
  /** Either may be Infinity. */
  timeout: number;
  interval: number;
  /** Look straight after a commit. Otherwise in the next task, when the updates that follow it are all queued. */
  promptly?: boolean;
}

/** Real time: after each commit, at each interval and at the end. */
export async function* realMoments({ timeout, interval, promptly }: Polling): Moments {
  let isExpired = false;
  let isStirred = false;
  let wake = noop;
  const stir = (): void => {
    isStirred = true;
    wake();
  };
  const cancelTimeout = realTimer(() => {
    isExpired = true;
    stir();
  }, timeout);
  waiters.add(stir);
  try {
    for (let looks = 1, isLast = false; !isLast; looks++) {
      const cancelPoll = realTimer(stir, interval);
      if (!isStirred) await new Promise<void>((resolve) => (wake = resolve));
      cancelPoll();
      // An async check that itself renders would wake us again and again, and never let the timer fire.
      if (!promptly || looks % MOST_LOOKS_IN_A_TURN === 0) await nextTurn();
      isStirred = false;
      isLast = isExpired;
      yield;
    }
  } finally {
    cancelTimeout();
    waiters.delete(stir);
  }
}

/** Follows each of a clock's timers with the promises and the effects that it sets off. */
async function* settling(mover: Mover, timers: Moments): Moments {
  await settle(mover);
  yield;
  for await (const _ of timers) {
    await settle(mover);
    yield;
  }
}

/** How a driver moves a fake clock by `ms`. */
export type Advance = (mover: Mover, ms: number) => Moments;

export async function* timerByTimer(mover: Mover, ms: number): Moments {
  yield* settling(mover, mover.timers(ms));
  yield;
}

/** Moves a fake clock by `ms`, while the timers that it does not fake get as much real time. */
async function* inStep(mover: Mover, realShare: number, ms: number, advance: Advance): Moments {
  let left = ms;
  for (let share = Math.min(ms, realShare); share > 0; share -= LOCKSTEP) {
    const step = Math.min(share, LOCKSTEP);
    yield* realMoments({ timeout: step, interval: Infinity });
    yield* advance(mover, step);
    left -= step;
  }
  if (left > 0 || !ms) yield* advance(mover, left);
}

/**
 * The time that `wait(ms)` lets pass. With no `ms`, just enough for the timers that have no delay: a real
 * millisecond, which `isThrifty` spends only if there is such a timer.
 */
export async function* duration(clock: FakeClock | undefined, ms: number | undefined, isThrifty: boolean): Moments {
  const mover = clock?.mover;
  if (clock && !mover && ms) throw unknownClockError();
  // First, so that a timer which the hook starts after a promise is older than ours.
  if (!mover || clock.realShare) await settle(mover);
  const hasRealTimeouts = !clock || clock.realShare === Infinity;
  const realTime =
    ms === undefined ? Number(hasRealTimeouts && (!isThrifty || mayHaveImminentTimer())) : clock ? 0 : ms;
  if (realTime) {
    // What happened while promises ran has woken nobody.
    yield;
    yield* realMoments({ timeout: realTime, interval: Infinity, promptly: true });
    await settle(mover);
  }
  yield;
  if (!mover) return;
  yield* ms === undefined ? settling(mover, mover.dueTimers()) : inStep(mover, clock.realShare, ms, timerByTimer);
}

/** The time that a check is given to pass. */
export async function* patience(clock: FakeClock | undefined, polling: Polling, advance?: Advance): Moments {
  if (!clock?.mover) return yield* realMoments(polling);
  // Such a clock is chosen so that real I/O gets real time. Only a long wait is hurried.
  const unhurried = clock.runsByItself ? Math.min(polling.timeout, MOST_REAL_SHARE) : 0;
  if (unhurried) yield* realMoments({ ...polling, timeout: unhurried });
  if (unhurried && unhurried === polling.timeout) return;
  yield* inStep(clock.mover, clock.realShare, polling.timeout - unhurried, advance ?? polled(polling.interval));
}

/** Timer by timer, and also at each interval, for a check that reads the time. */
function polled(interval: number): Advance {
  return async function* (mover, ms) {
    for (const step of strides(ms, Math.min(interval, POLL_INTERVAL))) yield* timerByTimer(mover, step);
  };
}

/** Steps of `interval` that add up to `ms`. There is always one. */
export function* strides(ms: number, interval: number): Generator<number> {
  const stride = Math.max(1, interval);
  let left = ms;
  do yield Math.min(left, stride);
  while ((left -= stride) > 0);
}
