import { cleanUpAfterEveryTest } from './main';

cleanUpAfterEveryTest();

export type { SlotInfo, WaitForOptions } from './jooks';
export { cleanup, configure, init as default, init, Jooks, SUSPENDED } from './main';
export type { Configuration, JooksOptions } from './options';
