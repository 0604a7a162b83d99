// Which updates share a render depends on where the originals put their `act`s and their awaits, so these follow
// them step for step.
import {
  announceActivity,
  captureSite,
  currentScope,
  defaults,
  findFakeClock,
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
import { defaultTimeout } from './config';
import { latestHook } from './render';
import type { WaitForOptions } from './types';

/** What sets one original's `waitFor` apart. */
interface Manner {
  /** Moves a fake clock by one interval. */
  move(mover: Mover, ms: number): unknown;
  /** Whether its time-out is a timer of the fake clock, which ends the wait if it falls between two looks. */
  timesOutOnClock: boolean;
  /** What it waits for once the check has passed. */
  finish(clock: FakeClock | undefined): unknown;
}

const WEB: Manner = {
  move: (mover, ms) => mover.jump(ms),
  timesOutOnClock: true,
  // A timer with no delay, behind those that the hook has started.
  finish(clock) {
    const fired = clock?.mover?.jump(0);
    return clock?.mover && clock.realShare < Infinity ? fired : new Promise<void>((resolve) => realTimer(resolve, 0));
  },
};

const NATIVE: Manner = { move: WEB.move, timesOutOnClock: false, finish: (clock) => settle(clock?.mover) };

const NATIVE_ASYNC: Manner = {
  async move(mover, ms) {
    await nextTurn();
    for await (const _ of mover.timers(ms)) await nextTurn();
  },
  timesOutOnClock: false,
  finish: NATIVE.finish,
};

const toDelay = (given: unknown, fallback: number): number =>
  given === undefined ? fallback : Math.max(0, Number(given) || 0);

/** Returns what stops it. */
function lookOnMutation({ container, mutationObserverOptions }: WaitForOptions): () => void {
  const target = (container ?? globalThis.document) as Node | undefined;
  const Observer = ((target?.ownerDocument ?? target) as Document | undefined)?.defaultView?.MutationObserver;
  if (!Observer) return noop;
  const observer = new Observer(announceActivity);
  observer.observe(
    target!,
    mutationObserverOptions ?? { subtree: true, childList: true, attributes: true, characterData: true },
  );
  return () => observer.disconnect();
}

async function wait<T>(manner: Manner, callback: () => T | Promise<T>, given: WaitForOptions): Promise<T> {
  usage.requireFunction('waitFor', callback, 'waitFor(() => expect(…))');
  // As the originals do, it takes whatever can be spread, and whatever a timer takes.
  const options = { ...given };
  const { onTimeout } = options;
  const timeout = toDelay(options.timeout, defaultTimeout());
  const interval = toDelay(options.interval, POLL_INTERVAL);
  const site = captureSite();
  const scope = currentScope();
  const clock = findFakeClock(defaults.advanceTimers);
  const probe = new Probe(() => true);
  let left = timeout;
  let isOverdue = false;
  function hasPassed(): boolean {
    throwPendingErrors();
    if (!probe.passed && !findFakeClock(defaults.advanceTimers) !== !clock)
      throw usage.clockChangedError(!!clock, site);
    return !isOverdue && probe.attempt(callback);
  }
  async function* advance(mover: Mover, ms: number): Moments {
    for (const stride of strides(ms, interval)) {
      left -= stride;
      isOverdue = manner.timesOutOnClock && left <= 0 && stride < interval;
      await act(async () => manner.move(mover, stride));
      yield;
    }
  }

  // Real components may update while we wait, and must not be warned for it.
  const restoreActEnvironment = setActEnvironment(false);
  const stopLooking = clock ? noop : lookOnMutation(options);
  function restore(): void {
    restoreActEnvironment();
    stopLooking();
  }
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
  throw (typeof onTimeout === 'function' && onTimeout(error)) || error;
}

/**
 * Resolves to what `callback` returns, once it does not throw.
 * @example
 * const { result } = renderHook(() => useUser(7));
 * await waitFor(() => expect(result.current).toEqual({ id: 7 }));
 */
export function waitFor<T>(callback: () => T | Promise<T>, options: WaitForOptions = {}): Promise<T> {
  const isNative = (globalThis as { IS_REACT_NATIVE_TEST_ENVIRONMENT?: boolean }).IS_REACT_NATIVE_TEST_ENVIRONMENT;
  return wait(isNative ? NATIVE : WEB, callback, options);
}

/**
 * Resolves to what `callback` returns, once it does not throw. On a fake clock, promises run between one timer and the
 * next.
 * @example
 * const { result } = await renderHook(() => useUser(7));
 * await waitFor(() => expect(result.current).toEqual({ id: 7 }));
 */
export function waitForAsync<T>(callback: () => T | Promise<T>, options: WaitForOptions = {}): Promise<T> {
  return wait(NATIVE_ASYNC, callback, options);
}
