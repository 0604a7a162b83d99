// Which updates share a render depends on where the originals put their `act`s and their awaits, so these follow
// them step for step.
import {
  captureSite,
  checkKnownOptions,
  currentScope,
  defaults,
  DURATION,
  findFakeClock,
  FUNCTION,
  nextTurn,
  noop,
  patience,
  POLL_INTERVAL,
  print,
  Probe,
  realTimer,
  setActEnvironment,
  settle,
  strides,
  throwPendingErrors,
  timeoutError,
  usage,
  waitUntil,
} from '../../core';
import type { FakeClock, Mover } from '../../time/clock';
import type { Moments } from '../../time/moments';
import { act } from '../driver';
import { config } from './config';
import { latestHook } from './render';
import type { WaitForOptions } from './types';

const RULES = { timeout: DURATION, interval: DURATION, onTimeout: FUNCTION };

/** What sets one original's `waitFor` apart. */
interface Manner {
  /** Moves a fake clock by one interval. */
  move(mover: Mover, ms: number): unknown;
  /** What it waits for once the check has passed. */
  finish(clock: FakeClock | undefined): unknown;
}

const WEB: Manner = {
  move: (mover, ms) => mover.jump(ms),
  // A timer with no delay, behind those that the hook has started.
  finish(clock) {
    const fired = clock?.mover?.jump(0);
    return clock?.mover && clock.realShare < Infinity ? fired : new Promise<void>((resolve) => realTimer(resolve, 0));
  },
};

const NATIVE: Manner = { move: WEB.move, finish: (clock) => settle(clock?.mover) };

const NATIVE_ASYNC: Manner = {
  async move(mover, ms) {
    await nextTurn();
    for await (const _ of mover.timers(ms)) await nextTurn();
  },
  finish: NATIVE.finish,
};

async function wait<T>(manner: Manner, callback: () => T | Promise<T>, options: WaitForOptions): Promise<T> {
  usage.requireFunction('waitFor', callback, 'waitFor(() => expect(…))');
  checkKnownOptions('waitFor', options, RULES);
  const { timeout = config.asyncUtilTimeout ?? defaults.timeout, interval = POLL_INTERVAL, onTimeout } = options;
  const site = captureSite();
  const scope = currentScope();
  const clock = findFakeClock(defaults.advanceTimers);
  const probe = new Probe(() => true);
  function hasPassed(): boolean {
    throwPendingErrors();
    return probe.attempt(callback);
  }
  async function* advance(mover: Mover, ms: number): Moments {
    for (const stride of strides(ms, interval)) {
      await act(async () => manner.move(mover, stride));
      yield;
    }
  }

  // Real components may update while we wait, and must not be warned for it.
  const restore = setActEnvironment(false);
  try {
    if (await waitUntil(hasPassed, patience(clock, { timeout, interval }, advance), restore)) {
      await manner.finish(clock);
      if (!scope.isOver) throwPendingErrors();
      return scope.isOver ? new Promise(noop) : (probe.value as T);
    }
  } finally {
    restore();
  }

  const mount = latestHook();
  const state = mount && usage.printState(print(mount.value), mount.tree.status);
  const recentEvents = mount?.timeline.recent();
  const error = timeoutError({ caller: 'waitFor', timeout, clock, failure: probe.failure, state, recentEvents, site });
  throw onTimeout?.(error) ?? error;
}

/** Resolves to what `callback` returns, once it does not throw. */
export function waitFor<T>(callback: () => T | Promise<T>, options: WaitForOptions = {}): Promise<T> {
  const isNative = (globalThis as { IS_REACT_NATIVE_TEST_ENVIRONMENT?: boolean }).IS_REACT_NATIVE_TEST_ENVIRONMENT;
  return wait(isNative ? NATIVE : WEB, callback, options);
}

/** The same, but on a fake clock promises run between one timer and the next. */
export function waitForAsync<T>(callback: () => T | Promise<T>, options: WaitForOptions = {}): Promise<T> {
  return wait(NATIVE_ASYNC, callback, options);
}
