import { timerLoopError } from '../diagnostics/wait-errors';
import { nextTurn } from '../env/tasks';
import { activity } from '../runtime/scheduler';
import type { FakeClock } from './clock';

// A real interval can keep every turn busy, so on a real clock we do not insist on a quiet one.
const MOST_REAL_TURNS = 20;
const MOST_FAKE_TURNS = 1000;
const MOST_TIMERS_AT_ONCE = 10_000;

/** Lets promises run until a turn of the event loop brings no update. */
export async function settle(clock: FakeClock | undefined): Promise<void> {
  for (let turns = clock ? MOST_FAKE_TURNS : MOST_REAL_TURNS; turns > 0; turns--) {
    const before = activity;
    await nextTurn();
    if (!clock?.runJobs() && activity === before) return;
  }
}

export interface Advance {
  /** The longest single step. */
  stride?: number;
  /** Wraps each move of the clock. */
  around?: (move: () => void) => unknown;
  /** Asked before each move. */
  shouldStop(): boolean;
}

/** Moves a fake clock by `ms`, timer by timer, settling in between. Returns whether it was stopped early. */
export async function advance(
  clock: FakeClock,
  ms: number,
  { stride = ms, around, shouldStop }: Advance,
): Promise<boolean> {
  await settle(clock);
  for (let left = ms, stalled = 0; !shouldStop();) {
    let moved!: ReturnType<FakeClock['step']>;
    const move = (): void => void (moved = clock.step(Math.min(left, stride)));
    if (around) around(move);
    else move();
    const { elapsed, done } = await moved;
    await settle(clock);
    left -= elapsed;
    if (done && left <= 0) return shouldStop();
    stalled = elapsed ? 0 : stalled + 1;
    if (stalled === MOST_TIMERS_AT_ONCE) throw timerLoopError(stalled);
  }
  return true;
}
