import { addRunnerHook, endTest, runsAfterEveryTest, usage } from './core';
import { Jooks } from './jooks';
import type { JooksOptions } from './options';
import type { AnyHook } from './types';

/** Makes a `Jooks` that starts afresh for each test. `options` may be `true`, for `verbose`. */
export function init<Hook extends AnyHook>(hook: Hook, options?: JooksOptions | boolean): Jooks<Hook> {
  const jooks = new Jooks(hook, options);
  if (!addRunnerHook('beforeEach', () => jooks.setup())) throw usage.noRunnerError();
  // Under Jest each hook costs more than a test does, so we do without a second one.
  if (!runsAfterEveryTest(endTest) && !addRunnerHook('afterEach', () => jooks.cleanup())) throw usage.noRunnerError();
  return jooks;
}
