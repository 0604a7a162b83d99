// What the drivers share. It ships once, so that every entry point has the same state.
import { hookTable } from '../hooks/table';
import { prepareLibraries } from '../libraries/table';
import { attachFakes } from '../react/attach';
import { startTransition } from '../runtime/hook-api';

attachFakes(hookTable, startTransition);
prepareLibraries();

export { LeakDetector } from '../diagnostics/leaks';
export { plain, print } from '../env/print';
export {
  captureSite,
  foreignFrames,
  lineOfFrame,
  linesOf,
  located,
  packageOf,
  relativePath,
  throwAll,
  userFrame,
  userLine,
} from '../env/stack';
export { isHandlerName } from '../env/conventions';
export { digestOf, maskHeader, masking, maskSecrets } from '../env/secrets';
export { seedRandom } from '../env/random';
export * as usage from '../diagnostics/usage-errors';
export { warningsOf } from '../diagnostics/warnings';
export { timeoutError } from '../diagnostics/wait-errors';
export { isHostFrame, isHostWork } from '../env/host-frames';
export { listenerOwners, ListenerTracker } from '../env/listeners';
export { isSpy } from '../env/watching';
export { domTestingLibraryTimeout } from '../env/dom-testing-library';
export { environmentVariable, optionalModule } from '../env/node';
export { addRunnerHook, runsAfterEveryTest } from '../env/runner';
export { macrotask, microtask, nextTurn, realTimer } from '../env/tasks';
export { isObject, isThenable, noop } from '../env/values';
export { findDocument } from '../env/elements';
export { elementsToAttach } from './attach';
export { createObservedTree } from './observed-tree';
export * from './options';
export { setActEnvironment } from '../react/act';
export {
  asElement,
  bareElement,
  contextOf,
  createElement,
  isContext,
  kindNameOf,
  nameOf,
  refOf,
} from '../react/elements';
export { act, Finished } from '../runtime/schedule/act';
export { afterCommit, beginComponent, createCell, onCommit, PASSIVE } from '../runtime/hook-api';
export {
  beginTest,
  cleanup,
  cleanUpAfterEveryTest,
  currentScope,
  endTest,
  mountedItems,
  runningTests,
  track,
  untrack,
} from '../runtime/schedule/lifecycle';
export { announceActivity, flushAll, isActing, throwPendingErrors } from '../runtime/schedule/scheduler';
export { React } from '../react/module';
export { isStructural } from '../runtime/model/errors';
export { Legend, printSlot } from '../source/legend';
export { callingFrames, placeOf } from '../source/places';
export { createTree } from '../runtime/tree';
export { timeToNextTimer } from '../time/sinon-clock';
export { findFakeClock } from '../time/clock';
export { duration, patience, POLL_INTERVAL, realMoments, settle, strides, untilQuiet } from '../time/moments';
export { passes, Probe } from '../time/probe';
export { waitUntil } from '../time/wait';

/** What a call returns while the hook is suspended. */
export const SUSPENDED: unique symbol = Symbol('SUSPENDED');
