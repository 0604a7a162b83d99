// What the drivers share. It ships as one file, so that every entry point has the same state.
import { hookTable } from './hooks/table';
import { attachFakes } from './react/attach';
import { startTransition } from './runtime/batches';

attachFakes(hookTable, startTransition);

export { LeakDetector } from './diagnostics/leaks';
export { plain, print } from './diagnostics/print';
export { captureSite, located, throwAll } from './diagnostics/stack';
export * as usage from './diagnostics/usage-errors';
export { timeoutError } from './diagnostics/wait-errors';
export { environmentVariable } from './env/node';
export { addRunnerHook, runsAfterEveryTest } from './env/runner';
export { nextTurn, realTimer } from './env/tasks';
export { isObject, isThenable, noop } from './env/values';
export { afterPassiveEffects } from './hooks/effects';
export * from './options';
export { setActEnvironment } from './react/act';
export { contextOf, isContext, nameOf } from './react/elements';
export { act, Finished } from './runtime/act';
export { DEFAULT } from './runtime/batches';
export { currentDraft } from './runtime/draft';
export {
  beginTest,
  cleanup,
  cleanUpAfterEveryTest,
  currentScope,
  endTest,
  mounted,
  runningTests,
  track,
  untrack,
} from './runtime/lifecycle';
export { flushAll, flushCounted, isActing, throwPendingErrors } from './runtime/scheduler';
export { Tree } from './runtime/tree';
export { findFakeClock } from './time/clock';
export { duration, patience, POLL_INTERVAL, realMoments, settle, strides } from './time/moments';
export { Probe } from './time/probe';
export { waitUntil } from './time/wait';

/** What a call returns while the hook is suspended. */
export const SUSPENDED: unique symbol = Symbol('SUSPENDED');
