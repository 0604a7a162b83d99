export { cleanup, cleanUpAfterEveryTest, configure, SUSPENDED } from './core';
export { init } from './init';
export { Jooks } from './jooks';
