export * from './markup';
export { act, cleanup, cleanupAsync, configure, getConfig, renderHook, renderHookAsync, waitFor } from './shared';
export type * from './types';
