import type { RootOptions } from '../runtime/root-options';
import type { Surroundings } from '../runtime/tree';
import {
  act as actOnAll,
  currentScope,
  defaults,
  flushAll,
  flushCounted,
  isActing,
  noop,
  setActEnvironment,
  settle,
  Tree,
  untrack,
  waitUntil,
} from '../core';
import type { FakeClock } from '../time/clock';
import type { Moments } from '../time/moments';
import type { Act } from './types';

/** Runs `callback`, then renders the updates it made and fires their effects. */
export const act = actOnAll as Act;

/** A tree whose effects fire without being asked for, as React's do. */
export class AutomaticTree extends Tree {
  constructor(subject: unknown, pace: 'react' | 'eager', options: Omit<RootOptions, 'maxUpdates'>) {
    super(subject, { maxUpdates: defaults.maxUpdates, verbose: defaults.verbose, ...options });
    this.pace = pace;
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

/** Waits until `hasPassed`, flushing before each look. Returns false on a time-out. */
export async function waitOutsideAct(
  hasPassed: () => boolean,
  moments: Moments,
  clock: FakeClock | undefined,
): Promise<boolean> {
  const scope = currentScope();
  const flush = (): void => void (isActing() || flushAll(flushCounted));
  // Real components may update while we wait, and must not be warned for it.
  const restore = setActEnvironment(false);
  try {
    const passed = await waitUntil(() => (flush(), hasPassed()), moments, restore);
    if (passed) await settle(clock?.mover);
    if (!scope.isOver) {
      flush();
      return passed;
    }
  } finally {
    restore();
  }
  return new Promise(noop);
}
