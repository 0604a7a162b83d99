export { cleanup } from '../../core';
export * from './markup';
export { act, cleanupAsync, configure, getConfig, renderHook, renderHookAsync, waitFor } from './shared';
export type * from './types';
