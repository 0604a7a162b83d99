import { throwAll } from '../diagnostics/stack';
import { macrotask, microtask } from '../env/tasks';
import { isReactActing, joinReactAct } from '../react/act';
import { endEvent } from './batches';
import { countOpenActs, runningTests, waiters } from './lifecycle';
import type { Tree } from './tree';

/** Trees that may have work to do, or errors to report. */
const scheduled: Tree[] = [];
let microtaskQueued = false;
/** Whether a flush is waiting for its task. */
export let macrotaskQueued = false;

/** Goes up whenever a tree commits, fails or is given work. */
export let activity = 0;

/** Whether the work that is waiting comes straight from the last flush, with no timer or I/O in between. */
export let isInCascade = false;

// React's tasks follow each other so closely that a timer seldom gets between them. Queued together, none can.
const TASKS_IN_A_ROW = 6;

/** Counts the `act` callbacks on the stack. */
export const acts = { batching: 0 };

/** Whether one of our `act`s holds updates back. While tests overlap, an async one would hold the others' too. */
function isOwnActOpen(): boolean {
  return acts.batching > 0 || (runningTests().length <= 1 && countOpenActs() > 0);
}

export function isActing(): boolean {
  return isOwnActOpen() || isReactActing();
}

export function announceActivity(): void {
  activity++;
  if (waiters.size) for (const listener of waiters) listener();
}

export function schedule(tree: Tree): void {
  tree.scheduledAt = ++activity;
  if (!tree.isScheduled) {
    tree.isScheduled = true;
    scheduled.push(tree);
  }
  if (!tree.flushing && !isOwnActOpen()) joinReactAct(flushForReact);
  if (microtaskQueued) return;
  microtaskQueued = true;
  microtask(onMicrotask);
}

/**
 * As an async `act` ends, React queues a microtask anew for each round of work. Their place among the hook's
 * own promises decides which synchronous updates share a render.
 */
export function noteYield(): void {
  microtaskQueued = false;
}

function onMicrotask(): void {
  microtaskQueued = false;
  // A copy, because an effect may call `act`, which prunes the list.
  for (const tree of scheduled.slice()) {
    if (tree.pace === 'eager' && tree.hasWork) flushCounted(tree);
    if (tree.pace !== 'react') continue;
    const { hasSyncWork } = tree;
    tree.flush('sync');
    if (hasSyncWork && !isActing()) tree.agenda.stallSyncWarmUp();
  }
  endEvent();
  flushLater();
}

/** Leaves what work there is to the next task. */
export function flushLater(): void {
  if (!prune() || macrotaskQueued || isOwnActOpen()) return;
  macrotaskQueued = true;
  for (let task = 0; task < TASKS_IN_A_ROW; task++) macrotask(onMacrotask);
  macrotask(afterMacrotasks);
}

function onMacrotask(): void {
  if (isOwnActOpen() || !prune() || joinReactAct(flushForReact)) return;
  flushOnce((tree) => {
    if (!(isInCascade && tree.options.stopsPromiseLoops)) tree.guard.restartIfTimeHasPassed();
    tree.flush(tree.pace === 'react' ? 'task' : 'all');
  });
}

function afterMacrotasks(): void {
  macrotaskQueued = isInCascade = false;
  if (isActing()) return;
  flushLater();
  isInCascade = scheduled.some((tree) => tree.options.stopsPromiseLoops && tree.hasWork);
}

/** Forgets the trees that are at rest. Returns whether any has work. */
export function prune(): boolean {
  let hasWork = false;
  let kept = 0;
  for (const tree of scheduled) {
    const busy = tree.pace !== 'manual' && tree.hasWork && !tree.flushing;
    hasWork ||= busy;
    tree.isScheduled = busy || tree.flushing || (tree.pace !== 'manual' && tree.errors.length > 0);
    if (tree.isScheduled) scheduled[kept++] = tree;
  }
  while (scheduled.length > kept) scheduled.pop();
  return hasWork;
}

/** For a call of the test's, which starts a new cascade. */
export function flushAfresh(tree: Tree): void {
  tree.guard.restart();
  tree.flush('all');
}

/** For a flush that the test did not ask for, which continues the cascade before it. */
export function flushCounted(tree: Tree): void {
  tree.guard.restartIfTimeHasPassed();
  tree.flush('all');
}

/** Flushes, once each, the trees that have been given work since `activity` was `since`. Returns whether any had. */
export function flushOnce(flush: (tree: Tree) => void, since = 0): boolean {
  let hadWork = false;
  for (const tree of scheduled.slice()) {
    const isDue = tree.pace === 'eager' || (tree.pace === 'react' && tree.scheduledAt > since);
    if (!isDue || tree.flushing || !tree.hasWork) continue;
    hadWork = true;
    flush(tree);
  }
  prune();
  return hadWork;
}

/** Brings those trees to rest, and throws every tree's errors. */
export function flushAll(flush: (tree: Tree) => void, since?: number): void {
  // One tree's effects may update another, and back again. That is still the same cascade.
  for (let round = flush; scheduled.length && flushOnce(round, since);) round = flushCounted;
  throwPendingErrors();
}

export function throwPendingErrors(): void {
  if (!scheduled.length) return;
  const errors = scheduled.flatMap((tree) => (tree.flushing || tree.pace === 'manual' ? [] : tree.errors.splice(0)));
  prune();
  if (errors.length) throwAll(errors);
}

function flushForReact(): null {
  flushAll(flushAfresh);
  return null;
}
