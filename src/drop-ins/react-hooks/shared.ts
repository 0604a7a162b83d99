// Ships as one file, so that all its entry points have the same cleanup list.
import { addRunnerHookOnImport, endTest, environmentVariable, runAfterEveryTest } from '../../core';
import { cleanup } from './cleanup';
import { suppressErrorOutput } from './console';

export { act } from '../driver';
export { addCleanup, cleanup, removeCleanup } from './cleanup';
export { suppressErrorOutput } from './console';
export { render } from './render';

async function afterTest(): Promise<void> {
  try {
    await cleanup();
  } finally {
    endTest();
  }
}

let restoreConsole: (() => void) | undefined;

function showErrors(): void {
  restoreConsole?.();
  restoreConsole = undefined;
}

/** What an entry point that is not `pure` does on import. */
export function registerWithRunner(): void {
  if (!environmentVariable('RHTL_SKIP_AUTO_CLEANUP')) runAfterEveryTest(afterTest);
  const { beforeEach, afterEach } = globalThis as Record<string, unknown>;
  if (!beforeEach || !afterEach || environmentVariable('RHTL_DISABLE_ERROR_FILTERING')) return;
  addRunnerHookOnImport('beforeEach', () => void (restoreConsole ??= suppressErrorOutput()));
  addRunnerHookOnImport('afterEach', showErrors);
}
