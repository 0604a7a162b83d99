import {
  captureSite,
  checkKnownOptions,
  defaults,
  DURATION,
  POLL_INTERVAL,
  Probe,
  timeoutError,
  usage,
} from '../../core';
import type { Rule } from '../../options';
import { waitOutsideAct, type AutomaticTree } from '../driver';
import type { AsyncUtils, WaitOptions } from './types';

const DURATION_OR_OFF: Rule = [`${DURATION[0]}, or false`, (value) => value === false || DURATION[1](value)];
const RULES: Record<keyof WaitOptions, Rule> = { timeout: DURATION_OR_OFF, interval: DURATION_OR_OFF };

export function asyncUtils(getTree: () => AutomaticTree, countResults: () => number): AsyncUtils {
  async function wait(caller: string, isOver: () => boolean, options: WaitOptions, probe?: Probe): Promise<void> {
    checkKnownOptions(caller, options, RULES);
    const { timeout = defaults.timeout, interval = POLL_INTERVAL } = options;
    const site = captureSite();
    const look = (): boolean => {
      getTree().catchUp();
      return isOver();
    };
    if (await waitOutsideAct(look, timeout || Infinity, interval || Infinity)) return;
    // Suites match this message whole, so the details go in `cause` and in the stack.
    const error = timeoutError({
      caller,
      timeout: timeout || 0,
      failure: probe?.failure,
      recentEvents: getTree().timeline.recent(),
      site,
    });
    error.message = error.message.split('\n', 1)[0]!;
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
