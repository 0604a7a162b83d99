import { isThenable } from '../env/values';
import type { Mover } from './clock';

export type AdvanceTimers = (ms: number) => unknown;

const MOST_STEPS = 20_000;

/** Steps of 1 ms that add up to `ms`, or of 10, 100… over a long span. The last is of no time. */
function* stepsOf(ms: number): Generator<number> {
  const stride = 10 ** Math.max(0, Math.ceil(Math.log10(ms / MOST_STEPS)));
  for (let left = ms; left > 0; left -= stride) yield Math.min(left, stride);
  yield 0;
}

/** A clock that does not say when its next timer is due. */
export function blindClock(advance: AdvanceTimers, runJobs?: () => void): Mover {
  async function* timers(ms: number): AsyncGenerator<void> {
    for (const step of stepsOf(ms)) {
      await advance(step);
      yield;
    }
  }
  // Step by step here too, because node:test sets the time first and fires the timers afterwards.
  function jump(steps: Generator<number>): unknown {
    for (let step; !(step = steps.next()).done;) {
      const advanced = advance(step.value);
      if (isThenable(advanced)) return advanced.then(() => jump(steps));
    }
    return undefined;
  }
  return {
    timers,
    dueTimers: () => timers(0),
    jump: (ms) => jump(stepsOf(ms)),
    runJobs() {
      runJobs?.();
      return false;
    },
  };
}
