import { bunTest } from '../env/bun';
import { jestObject } from '../env/jest';
import { optionalModule } from '../env/node';
import { isNodeTestMock } from '../env/tasks';
import { blindClock, type AdvanceTimers } from './blind-clock';
import { sinonClock, type SinonClock } from './sinon-clock';

/** How to move a fake clock. */
export interface Mover {
  /** Moves by `ms`, as the runner's async advance does, and yields after each timer so that promises can run. */
  timers(ms: number): AsyncGenerator<void>;
  /** Fires the timers that are due now, and those that they start with no delay, yielding after each. */
  dueTimers(): AsyncGenerator<void>;
  /** Moves by `ms` as the runner's synchronous advance does. Gives a promise if the clock has no such thing. */
  jump(ms: number): unknown;
  /** Runs faked `nextTick` and `queueMicrotask` callbacks. Returns whether there were any. */
  runJobs(): boolean;
}

export interface FakeClock {
  /** Undefined for a clock that is out of our reach. */
  mover: Mover | undefined;
  runsByItself: boolean;
  /** For how many milliseconds of a wait real time has to keep step, because some timers are real. */
  realShare: number;
}

/** As long as a default time-out. Beyond it, a wait that probably needs no real time is not made to take any. */
export const MOST_REAL_SHARE = 1000;

function realShare(isFake: (name: 'setTimeout' | 'setInterval') => boolean): number {
  if (!isFake('setTimeout')) return Infinity;
  return isFake('setInterval') ? 0 : MOST_REAL_SHARE;
}

const manual = (mover: Mover | undefined, share = 0): FakeClock => ({ mover, runsByItself: false, realShare: share });

const clockOf = (timer: unknown): SinonClock | true | undefined => (timer as { clock?: SinonClock } | undefined)?.clock;

function findSinonClock(): FakeClock | undefined {
  // A spy hides the clock on one function, and restoring a spy can bring back a function of an uninstalled clock.
  const clocks = [setTimeout, setInterval, clearTimeout, clearInterval].map(clockOf) as Array<SinonClock | undefined>;
  const clock = clocks.find((each) => each?.methods?.length) ?? clocks[0];
  if (!clock) return undefined;
  return {
    mover: sinonClock(clock),
    runsByItself: clock.tickMode ? clock.tickMode.mode !== 'manual' : !!clock.attachedInterval,
    realShare: clock.methods?.length ? realShare((name) => clock.methods!.includes(name)) : 0,
  };
}

function findNodeTestClock(): FakeClock | undefined {
  const isFake = (name: 'setTimeout' | 'setInterval'): boolean => isNodeTestMock(globalThis[name]);
  if (!isFake('setTimeout') && !isFake('setInterval')) return undefined;
  const timers = optionalModule<typeof import('node:test')>('node:test')?.mock.timers;
  try {
    timers?.tick(-1);
  } catch (error) {
    // Only an enabled clock gets as far as checking the time.
    const isEnabled = (error as { code?: string }).code !== 'ERR_INVALID_STATE';
    const tick = (ms: number): void => timers!.tick(ms);
    if (isEnabled) return manual(blindClock(tick), realShare(isFake));
  }
  // The clock belongs to one test's `t.mock`.
  return manual(undefined);
}

/** The fake clock that is in force, if any. */
export function findFakeClock(advanceTimers: AdvanceTimers | undefined): FakeClock | undefined {
  if (advanceTimers) return manual(blindClock(advanceTimers));
  if (bunTest && clockOf(setTimeout) === true) {
    const { jest } = bunTest;
    return manual(blindClock((ms) => (jest.advanceTimersByTimeAsync ?? jest.advanceTimersByTime).call(jest, ms)));
  }
  // Jest's legacy timers are mock functions. So is a spy, but nobody spies on both of these.
  const isLegacy = jestObject && '_isMockFunction' in setTimeout && '_isMockFunction' in process.nextTick;
  if (isLegacy) return findSinonClock() ?? manual(blindClock(jestObject!.advanceTimersByTime, jestObject!.runAllTicks));
  return findSinonClock() ?? findNodeTestClock();
}
