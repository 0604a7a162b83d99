// What all its entry points share. It ships in the core bundle.
import { cleanup, cleanUpAfterEveryTest, environmentVariable } from '../../core';
import { asyncAct } from './render';

export { act } from '../driver';
export { configure, getConfig } from './config';
export { asyncAct, renderHook, renderHookAsync } from './render';
export { waitFor, waitForAsync } from './wait-for';

export { cleanup };

/**
 * Unmounts every hook, and follows the promises that the cleanups start.
 * @example
 * const leave = jest.fn();
 * renderHook(() => useEffect(() => leave, []));
 * await cleanupAsync();
 * expect(leave).toHaveBeenCalled();
 */
export function cleanupAsync(): Promise<void> {
  return asyncAct(cleanup);
}

/** What an entry point that is not `pure` does on import. */
export function registerWithRunner(): void {
  if (!environmentVariable('RTL_SKIP_AUTO_CLEANUP') && !environmentVariable('RNTL_SKIP_AUTO_CLEANUP')) {
    cleanUpAfterEveryTest();
  }
}
