import { addRunnerHook, beginTest, endTest, runningTests, runsAfterEveryTest, usage } from '../core';
import { Jooks } from './jooks';
import type { JooksOptions } from '../core/options';
import type { AnyHook } from '../core/types';

/**
 * Makes a `Jooks` that starts afresh for each test. `options` may be `true`, for `verbose`.
 * @example
 * const jooks = init(useCounter, { live: true });
 * jooks.run(5).increment();
 * expect(jooks.current.count).toBe(6);
 */
export function init<Hook extends AnyHook>(
  hook: Hook,
  options?: JooksOptions<NoInfer<ReturnType<Hook>>> | boolean,
): Jooks<Hook> {
  const jooks = new Jooks(hook, options);
  // Made inside a test, it starts on first use and ends with that test.
  if (runningTests().length) return jooks;
  const join = (test: unknown): void => {
    beginTest(test);
    jooks.joinTest(test);
  };
  if (!addRunnerHook('beforeEach', join)) throw usage.noRunnerError();
  // Under Jest each hook costs more than a test does, so we do without a second one.
  if (!runsAfterEveryTest(endTest) && !addRunnerHook('afterEach', endTest)) throw usage.noRunnerError();
  return jooks;
}
