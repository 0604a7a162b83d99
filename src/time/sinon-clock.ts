import { timerLoopError } from '../diagnostics/wait-errors';
import type { Mover } from './clock';

interface Timer {
  callAt: number;
}

/** The clock of @sinonjs/fake-timers, on which Jest's, Vitest's and Sinon's are built. */
export interface SinonClock {
  now: number;
  timers?: Map<number, Timer> | Record<string, Timer>;
  jobs?: unknown[];
  /** The functions that it has replaced. Empty once it is uninstalled. */
  methods?: string[];
  /** While this is set, a timer with no delay gets one of 1 ms. */
  duringTick?: boolean;
  tickMode?: { mode: string };
  attachedInterval?: unknown;
  next(): void;
  tick(ms: number): void;
  performance?: { now(): number };
  runMicrotasks(): void;
}

const MOST_TIMERS_AT_ONCE = 10_000;
const NANOSECONDS = 1e6;

/** Infinity if there is no timer. */
export function timeToNextTimer({ timers = {}, now }: Pick<SinonClock, 'timers' | 'now'>): number {
  let soonest = Infinity;
  const all = typeof timers.values === 'function' ? timers.values() : Object.values(timers as Record<string, Timer>);
  for (const { callAt } of all) soonest = Math.min(soonest, callAt);
  return Math.max(0, soonest - now);
}

/** Adds to the fraction of a millisecond that the clock keeps to itself. Returns the carry, which is not yet added. */
function addNanoseconds(clock: SinonClock, nanoseconds: number): number {
  if (!(nanoseconds >= 1)) return 0;
  // From the past, so that no timer fires.
  const past = (clock.now -= 2);
  clock.tick((Math.floor(nanoseconds) + 0.5) / NANOSECONDS);
  const carry = clock.now - past;
  clock.now = past + 2;
  return carry;
}

// Not `tickAsync` itself, which cannot be stopped, and spends a real millisecond on each timer.
async function* fireTimers(clock: SinonClock, ms: number, delaysZeroTimers: boolean): AsyncGenerator<void> {
  let left = Math.floor(ms) + addNanoseconds(clock, (ms * NANOSECONDS) % NANOSECONDS);
  const end = (clock.performance?.now() ?? NaN) + left;
  try {
    // Only distances are kept, because a timer may set the system time.
    for (let gap, stalled = 0; (gap = timeToNextTimer(clock)) <= left; left -= gap) {
      stalled = gap ? 0 : stalled + 1;
      if (stalled > MOST_TIMERS_AT_ONCE) throw timerLoopError(MOST_TIMERS_AT_ONCE);
      clock.next();
      clock.duringTick = delaysZeroTimers;
      yield;
    }
  } finally {
    clock.duringTick = false;
  }
  if (left) clock.tick(left);
  // Setting the system time drops the fraction, which `performance` shows twice over. An advance puts it back.
  addNanoseconds(clock, Math.round(((end - (clock.performance?.now() ?? NaN)) / 2) * NANOSECONDS));
}

export function sinonClock(clock: SinonClock): Mover {
  return {
    timers: (ms) => fireTimers(clock, ms, true),
    dueTimers: () => fireTimers(clock, 0, false),
    jump: (ms) => void clock.tick(ms),
    runJobs() {
      if (!clock.jobs?.length) return false;
      clock.runMicrotasks();
      return true;
    },
  };
}
