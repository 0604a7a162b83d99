import {
  captureSite,
  currentScope,
  flushAll,
  isActing,
  noop,
  setActEnvironment,
  settle,
  waitUntil,
  checkKnownOptions,
  defaults,
  DURATION,
  findFakeClock,
  patience,
  POLL_INTERVAL,
  realMoments,
  Probe,
  timeoutError,
  usage,
} from '../../core';
import type { Rule } from '../../core/options';
import type { FakeClock } from '../../time/clock';
import type { Moments, Polling } from '../../time/moments';
import { type Mount } from '../driver';
import type { AsyncUtils, WaitOptions } from './types';

const DURATION_OR_OFF: Rule = [`${DURATION[0]}, or false`, (value) => value === false || DURATION[1](value)];
const RULES: Record<keyof WaitOptions, Rule> = { timeout: DURATION_OR_OFF, interval: DURATION_OR_OFF };

/** The original never moves a fake clock, so there real I/O gets the whole time-out. */
async function* fakeThenReal(clock: FakeClock | undefined, polling: Polling): Moments {
  yield* patience(clock, polling);
  if (clock?.mover && !clock.runsByItself && !clock.realShare) yield* realMoments(polling);
}

/** Waits until `hasPassed`, flushing before each look. Returns false on a time-out. */
async function waitOutsideAct(
  hasPassed: () => boolean,
  moments: Moments,
  clock: FakeClock | undefined,
): Promise<boolean> {
  const scope = currentScope();
  const flush = (): void => void (isActing() || flushAll('by turn'));
  // Real components may update while we wait, and must not be warned for it.
  const restore = setActEnvironment(false);
  try {
    const look = (): boolean => {
      flush();
      return hasPassed();
    };
    const passed = await waitUntil(look, moments, restore);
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

export function asyncUtils(getMount: () => Mount, countResults: () => number): AsyncUtils {
  async function wait(caller: string, isOver: () => boolean, options: WaitOptions, probe?: Probe): Promise<void> {
    checkKnownOptions(caller, options, RULES);
    const { timeout = defaults.timeout, interval = POLL_INTERVAL } = options;
    const site = captureSite();
    const look = (): boolean => {
      getMount().tree.catchUp();
      return isOver();
    };
    const clock = findFakeClock(defaults.advanceTimers);
    const polling = { timeout: timeout || Infinity, interval: interval || Infinity, promptly: true };
    if (await waitOutsideAct(look, fakeThenReal(clock, polling), clock)) return;
    // Suites match this message whole, so the details go in `cause` and in the stack.
    const error = timeoutError({
      caller,
      timeout: timeout || 0,
      clock,
      failure: probe?.failure,
      state: usage.printObstacle(getMount().tree.status),
      recentEvents: getMount().timeline.recent(),
      site,
    });
    error.message = error.message.split('\n\n', 1)[0]!;
    throw error;
  }

  function checkCallback(caller: string, callback: unknown): void {
    usage.requireFunction(caller, callback, `${caller}(() => result.current.ready)`);
  }

  return {
    async waitFor(callback, options = {}) {
      checkCallback('waitFor', callback);
      const probe = new Probe((verdict) => verdict === undefined || !!verdict);
      await wait('waitFor', () => probe.attempt(callback), options, probe);
    },
    async waitForValueToChange(selector, options = {}) {
      checkCallback('waitForValueToChange', selector);
      const initial = selector();
      await wait('waitForValueToChange', () => !Object.is(selector(), initial), options);
    },
    async waitForNextUpdate(options = {}) {
      const seen = countResults();
      await wait('waitForNextUpdate', () => countResults() > seen, options);
    },
  };
}
