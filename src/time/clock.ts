import { unknownClockError } from '../diagnostics/wait-errors';
import { jestObject } from '../env/jest';
import { optionalModule } from '../env/node';
import { isNodeTestMock } from '../env/tasks';

export interface Step {
  elapsed: number;
  /** Whether nothing more is due within the time that was asked for. */
  done: boolean;
}

export interface FakeClock {
  /** Moves to the next timer and fires it, or by `most` if none comes sooner. */
  step(most: number): Step | Promise<Step>;
  /** Runs faked `nextTick` and `queueMicrotask` callbacks. Returns whether there were any. */
  runJobs(): boolean;
  /** False if time stands still whatever we do. */
  canMove: boolean;
}

export type AdvanceTimers = (ms: number) => unknown;

/** The clock of @sinonjs/fake-timers, on which Jest's, Vitest's and Sinon's are built. */
interface SinonClock {
  now: number;
  jobs?: unknown[];
  setTimeout(callback: () => void, ms: number): unknown;
  clearTimeout(timer: unknown): void;
  next(): void;
  runMicrotasks(): void;
}

function sinonClock(clock: SinonClock): FakeClock {
  return {
    canMove: true,
    step(most) {
      const start = clock.now;
      let done = false;
      // Timers due at the same time fire oldest first, so this one fires last.
      const limit = clock.setTimeout(() => (done = true), most);
      try {
        clock.next();
      } finally {
        if (!done) clock.clearTimeout(limit);
      }
      return { elapsed: done ? most : Math.min(most, Math.max(0, clock.now - start)), done };
    },
    runJobs() {
      if (!clock.jobs?.length) return false;
      clock.runMicrotasks();
      return true;
    },
  };
}

const MOST_BLIND_STEPS = 20_000;

/** A clock that does not say when its next timer is due: moves by 1 ms, or by 10, 100… over a long span. */
function blindClock(advance: AdvanceTimers, runJobs?: () => void): FakeClock {
  let stride = 0;
  return {
    canMove: true,
    step(most) {
      stride ||= 10 ** Math.max(0, Math.ceil(Math.log10(most / MOST_BLIND_STEPS)));
      const step = { elapsed: Math.min(most, stride), done: most === 0 };
      const advanced = advance(step.elapsed);
      return advanced && typeof advanced === 'object' && 'then' in advanced
        ? Promise.resolve(advanced).then(() => step)
        : step;
    },
    runJobs() {
      runJobs?.();
      return false;
    },
  };
}

function nodeTestClock(): FakeClock {
  const timers = optionalModule<typeof import('node:test')>('node:test')?.mock.timers;
  try {
    timers!.tick(0);
    return blindClock((ms) => timers!.tick(ms));
  } catch {
    // The clock belongs to one test's `t.mock`, which we cannot reach.
    return { canMove: false, step: (most) => ({ elapsed: most, done: true }), runJobs: () => false };
  }
}

/** The fake clock that is in force, if any. */
export function findFakeClock(advanceTimers: AdvanceTimers | undefined): FakeClock | undefined {
  if (advanceTimers) return blindClock(advanceTimers);
  // A spy on one of them hides the clock, but the others still show it.
  for (const timer of [setTimeout, clearTimeout, setInterval, clearInterval]) {
    if ('clock' in timer) return sinonClock(timer.clock as SinonClock);
  }
  if (isNodeTestMock(setTimeout)) return nodeTestClock();
  const jest = jestObject;
  // Jest's legacy timers are mock functions. So is a spy, but nobody spies on both of these.
  if (jest && '_isMockFunction' in setTimeout && '_isMockFunction' in process.nextTick) {
    return blindClock(jest.advanceTimersByTime, jest.runAllTicks);
  }
  return undefined;
}

export function requireMovable(clock: FakeClock | undefined, ms: number): void {
  if (clock && !clock.canMove && ms > 0) throw unknownClockError();
}
