// Flushes the trees that have a pace of their own, when nobody tells them to.
import { throwAll } from '../../env/stack';
import { macrotask, microtask } from '../../env/tasks';
import { isReactActing, joinReactAct } from '../../react/act';
import { testState } from '../model/test-state';
import { endEvent } from '../update/current-lane';

/**
 * When a tree flushes by itself. `stepped`: never. `eager`: in the next microtask. `live`: when React would, or when
 * `act` ends. `explored`: as inside an `act` that never ends, so its driver does all but the synchronous work.
 */
export type Pace = 'stepped' | 'eager' | 'live' | 'explored';

/**
 * `all` goes on until the tree is at rest; `hold` does too, but fires no effect; `turn` is one turn of an async `act`.
 * `sync` does only what React would not leave for a task. `microtask` and `task` are one of each, outside `act`.
 */
export type FlushMode = 'all' | 'hold' | 'turn' | 'sync' | 'microtask' | 'task';

/** Whether a flush starts a new count towards `maxUpdates`: always, if the event loop has turned, or never. */
export type Count = 'afresh' | 'by turn' | 'on';

export interface Scheduled {
  readonly pace: Pace;
  readonly hasWork: boolean;
  readonly isFlushing: boolean;
  /** The value of `activity` when it was last given work. */
  readonly scheduledAt: number;
  readonly stopsPromiseLoops: boolean;
  readonly errors: unknown[];
  flush(mode: FlushMode, count: Count): void;
}

// React's tasks follow each other so closely that a timer seldom gets between them. Queued together, none can.
const TASKS_IN_A_ROW = 6;
// So that a long synchronous test does not pile them up.
const MOST_MICROTASKS_PENDING = 200;

/** Trees that may have work to do, or errors to report. */
const scheduled: Scheduled[] = [];
/** Whether a microtask is on its way for the work given inside `act`, and for that given outside. */
const microtaskQueued = { inAct: false, outside: false };
let microtasksPending = 0;
export let macrotaskQueued = false;
/** Whether the work that is waiting comes straight from the last flush, with no timer or I/O in between. */
export let isInCascade = false;
/** Goes up whenever a tree commits, fails or is given work. */
export let activity = 0;
/** Waits that want to look again after each commit, and when a test ends. */
export const waiters = new Set<() => void>();
/** Counts the `act` callbacks on the stack. */
export const acts = { batching: 0 };

export function countOpenActs(): number {
  let count = 0;
  for (const scope of testState.scopes) count += scope.openActs;
  return count;
}

/** While tests overlap, an async `act` holds nothing back: it would hold the other tests' updates too. */
function isOwnActOpen(): boolean {
  return acts.batching > 0 || (testState.running.length <= 1 && countOpenActs() > 0);
}

export function isActing(): boolean {
  return isOwnActOpen() || isReactActing();
}

export function announceActivity(): void {
  activity++;
  if (waiters.size) for (const listener of waiters) listener();
}

/** Returns the new value of `activity`. */
export function schedule(tree: Scheduled, isInAct: boolean): number {
  if (!scheduled.includes(tree)) scheduled.push(tree);
  if (!tree.isFlushing && !isOwnActOpen()) joinReactAct(flushForReact);
  if (!(isInAct ? microtaskQueued.inAct : microtaskQueued.outside) && microtasksPending < MOST_MICROTASKS_PENDING) {
    microtaskQueued[isInAct ? 'inAct' : 'outside'] = true;
    microtasksPending++;
    microtask(onMicrotask);
  }
  return ++activity;
}

/**
 * Inside `act`, React queues a microtask anew for each round of work. Their place among the hook's
 * own promises decides which synchronous updates share a render.
 */
export function noteYield(): void {
  microtaskQueued.inAct = microtaskQueued.outside = false;
}

function onMicrotask(): void {
  microtasksPending--;
  noteYield();
  if (!scheduled.length) return endEvent();
  const mode = isActing() ? 'sync' : 'microtask';
  flushOnce((tree) =>
    tree.pace === 'eager' ? tree.flush('all', 'by turn') : tree.flush(tree.pace === 'live' ? mode : 'sync', 'on'),
  );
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
  flushOnce((tree) =>
    tree.flush(tree.pace === 'live' ? 'task' : 'all', isInCascade && tree.stopsPromiseLoops ? 'on' : 'by turn'),
  );
}

function afterMacrotasks(): void {
  macrotaskQueued = isInCascade = false;
  if (isActing()) return;
  flushLater();
  isInCascade = scheduled.some((tree) => tree.stopsPromiseLoops && tree.hasWork);
}

function hasErrorsToThrow({ errors, pace, isFlushing }: Scheduled): boolean {
  return errors.length > 0 && !isFlushing && (pace === 'eager' || pace === 'live');
}

/** Forgets the trees that are at rest. Returns whether any has work. */
export function prune(): boolean {
  let hasWork = false;
  let kept = 0;
  for (const tree of scheduled) {
    const busy = tree.pace !== 'stepped' && tree.hasWork && !tree.isFlushing;
    hasWork ||= busy && tree.pace !== 'explored';
    if (busy || tree.isFlushing || hasErrorsToThrow(tree)) scheduled[kept++] = tree;
  }
  while (scheduled.length > kept) scheduled.pop();
  return hasWork;
}

/** Flushes, once each, the trees that have been given work since `activity` was `since`. Returns whether any had. */
export function flushOnce(flush: (tree: Scheduled) => void, since = 0): boolean {
  let hadWork = false;
  // A copy, because an effect may call `act`, which prunes the list.
  for (const tree of scheduled.slice()) {
    const isDue = tree.pace === 'eager' || (tree.pace !== 'stepped' && tree.scheduledAt > since);
    if (!isDue || tree.isFlushing || !tree.hasWork) continue;
    hadWork = true;
    flush(tree);
  }
  prune();
  return hadWork;
}

/** Brings those trees to rest, and throws every tree's errors. */
export function flushAll(count: Count, since?: number): void {
  // One tree's effects may update another, and back again. That is still the same cascade.
  while (scheduled.length && flushOnce((tree) => tree.flush('all', count), since)) count = 'by turn';
  throwPendingErrors();
}

export function throwPendingErrors(): void {
  if (!scheduled.length) return;
  const errors = scheduled.flatMap((tree) => (hasErrorsToThrow(tree) ? tree.errors.splice(0) : []));
  prune();
  if (errors.length) throwAll(errors);
}

export function flushSyncWork(): void {
  flushOnce((tree) => tree.flush('sync', 'on'));
}

function flushForReact(): null {
  flushAll('afresh');
  return null;
}
