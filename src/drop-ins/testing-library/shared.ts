// Ships as one file, so that all its entry points have the same configuration.
import { cleanup, cleanUpAfterEveryTest, environmentVariable } from '../../core';
import { asyncAct } from './render';

export { act } from '../driver';
export { configure, getConfig } from './config';
export { asyncAct, renderHook, renderHookAsync } from './render';
export { waitFor, waitForAsync } from './wait-for';

export function cleanupAsync(): Promise<void> {
  return asyncAct(cleanup);
}

/** What an entry point that is not `pure` does on import. */
export function registerWithRunner(): void {
  if (!environmentVariable('RTL_SKIP_AUTO_CLEANUP') && !environmentVariable('RNTL_SKIP_AUTO_CLEANUP')) {
    cleanUpAfterEveryTest();
  }
}
