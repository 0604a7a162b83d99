import { addRunnerHook, usage } from './core';
import { Jooks, type AnyHook } from './jooks';
import type { JooksOptions } from './options';

/** Makes a `Jooks` that starts afresh for each test. `options` may be `true`, for `verbose`. */
export function init<Hook extends AnyHook>(hook: Hook, options?: JooksOptions | boolean): Jooks<Hook> {
  const jooks = new Jooks(hook, options);
  const registered =
    addRunnerHook('beforeEach', () => jooks.setup()) && addRunnerHook('afterEach', () => jooks.cleanup());
  if (!registered) throw usage.noRunnerError();
  return jooks;
}
