import type { RootOptions } from '../runtime/root-options';
import type { Surroundings } from '../runtime/tree';
import {
  act as actOnAll,
  acts,
  defaults,
  findFakeClock,
  flushAfresh,
  flushAll,
  flushCounted,
  isActing,
  untrack,
  setActEnvironment,
  settle,
  currentTest,
  Tree,
  waitUntil,
} from '../core';
import type { Act } from './types';

/** Runs `callback`, then renders the updates it made and fires their effects. */
export const act = actOnAll as Act;

/** A tree whose effects fire without being asked for, as React's do. */
export class AutomaticTree extends Tree {
  constructor(subject: unknown, pace: 'react' | 'eager', options: Omit<RootOptions, 'maxUpdates'>) {
    super(subject, { maxUpdates: defaults.maxUpdates, verbose: defaults.verbose, ...options });
    this.pace = pace;
  }

  /** Whether an `act` is keeping updates back. An eager tree waits only for the callback, not for its promise. */
  private get isHeld(): boolean {
    return this.pace === 'eager' ? acts.batching > 0 : isActing();
  }

  /** Flushes, unless an `act` will, and throws what went wrong since the last call. */
  catchUp(): void {
    if (this.isHeld || this.flushing) return;
    if (this.hasWork) flushAfresh(this);
    this.throwErrors();
  }

  update(args: readonly unknown[], around: Surroundings): void {
    act(() => this.render(args, around));
    this.catchUp();
  }

  cleanup(): void {
    untrack(this);
    if (this.isOpen) act(() => this.unmount());
    this.throwErrors();
  }
}

/** Waits until `isOver`, flushing before each look. Returns false on a time-out; never returns if the test ends. */
export async function waitOutsideAct(isOver: () => boolean, timeout: number, interval: number): Promise<boolean> {
  const test = currentTest.number;
  const clock = findFakeClock(defaults.advanceTimers);
  const flush = (): void => void (isActing() || flushAll(flushCounted));
  const look = (): boolean => {
    if (test !== currentTest.number) return true;
    flush();
    return isOver();
  };
  // Real components may update while we wait, and must not be warned for it.
  const restore = setActEnvironment(false);
  try {
    const passed = await waitUntil(look, { clock, timeout, interval, around: act });
    if (passed) await settle(clock);
    if (test === currentTest.number) {
      flush();
      return passed;
    }
  } finally {
    restore();
  }
  return new Promise(() => {});
}
