// Ships as one file, so that the four entry points have the same cleanup list.
import { act as actOnAll, endTest, environmentVariable, runAfterEveryTest } from '../../core';
import { cleanup } from './cleanup';
import type { Act } from './types';

export { addCleanup, cleanup, removeCleanup, suppressErrorOutput } from './cleanup';
export { render } from './render';

/** Runs `callback`, then renders the updates it made and fires their effects. */
export const act = actOnAll as Act;

async function afterTest(): Promise<void> {
  try {
    await cleanup();
  } finally {
    endTest();
  }
}

export function registerCleanup(): void {
  if (!environmentVariable('RHTL_SKIP_AUTO_CLEANUP')) runAfterEveryTest(afterTest);
}
