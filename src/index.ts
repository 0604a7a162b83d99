import { cleanUpAfterEveryTest } from './core';

cleanUpAfterEveryTest();

export { cleanup, configure, SUSPENDED } from './core';
export { init as default, init } from './init';
export { Jooks, type SlotInfo, type WaitForOptions } from './jooks';
export type { Configuration, JooksOptions } from './options';
