// What all its entry points share. It ships in the core bundle.
import { addRunnerHook, cleanUpAfterEveryTest, endTest, environmentVariable, runningTests } from '../../core';
import { cleanup } from './cleanup';
import { suppressErrorOutput } from './console';

export { act } from '../driver';
export { addCleanup, cleanup, removeCleanup } from './cleanup';
export { suppressErrorOutput } from './console';
export { render } from './render';

async function afterTest(context: unknown): Promise<void> {
  try {
    // The callbacks are one list for all tests, so the last of those that overlap runs them.
    if (runningTests().every((test) => test === context)) await cleanup();
  } finally {
    endTest(context);
  }
}

let restoreConsole: (() => void) | undefined;

function showErrors(): void {
  restoreConsole?.();
  restoreConsole = undefined;
}

/** What an entry point that is not `pure` does on import. */
export function registerWithRunner(): void {
  if (!environmentVariable('RHTL_SKIP_AUTO_CLEANUP')) cleanUpAfterEveryTest(afterTest);
  const { beforeEach, afterEach } = globalThis as Record<string, unknown>;
  if (!beforeEach || !afterEach || environmentVariable('RHTL_DISABLE_ERROR_FILTERING')) return;
  addRunnerHook('beforeEach', () => void (restoreConsole ??= suppressErrorOutput()));
  addRunnerHook('afterEach', showErrors);
}
