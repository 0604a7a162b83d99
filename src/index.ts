// The main entry. Start reading at jooks/jooks.ts; docs/architecture.md has the map.
import { cleanUpAfterEveryTest } from './core';

cleanUpAfterEveryTest();

export { cleanup, configure, SUSPENDED } from './core';
export type { Configuration, JooksOptions } from './core/options';
export { act, init as default, init, Jooks } from './jooks';
export type { SlotInfo } from './jooks/slot-info';
export type { MountOptions, WaitForOptions } from './jooks/waits';
