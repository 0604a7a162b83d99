// A render applies only the updates in its lanes, yet the final state must be that of all updates in the order
// they were made. So from the first update that is skipped, every later one is kept in `baseQueue`, applied or
// not, beside the state from before it. A later render plays them again on that state. Reading never changes a
// queue, so a render can be thrown away.
import { is, NONE } from '../../env/values';
import { URGENT } from '../model/lanes';
import { testState } from '../model/test-state';
import { createUpdate, type Reducer, type State, type Update } from '../update/queue';
import type { Draft } from './draft';

/** The state as this render sees it. */
export function readUpdates(draft: Draft, state: State, reducer: Reducer): State {
  if (draft.cursor >= draft.hooksDone) {
    const { queue, lastRead, baseQueue } = state;
    const update = lastRead.next;
    if (!update && !baseQueue.length) return queue.disentangle(state);
    queue.forgetBefore(lastRead);
    const isOneUrgentUpdate = update === queue.last && update.lane & draft.pass.chosen & URGENT && !update.revertLane;
    if (!isOneUrgentUpdate || baseQueue.length || update.serial > draft.pass.lastSerial) {
      return applyUpdates(draft, state, reducer, state.baseState);
    }
    // Nearly every update is like this, and needs none of the bookkeeping for rebasing.
    const value = (queue.latest = reduce(draft, reducer, state.value, update));
    if (!is(value, state.value)) draft.changed = true;
    return { kind: state.kind, value, queue, lastRead: update, baseQueue, baseState: value };
  }
  const actions = draft.ownUpdates?.get(state.queue);
  if (!actions) return state;
  draft.ownUpdates!.delete(state.queue);
  const value = actions.reduce((current, action) => reducer(current, action), state.value);
  if (!is(value, state.value)) draft.changed = true;
  state.queue.latest = value;
  return { ...state, value, baseState: state.baseQueue.length ? state.baseState : value };
}

function reduce(draft: Draft, reducer: Reducer, state: unknown, { action, hasEagerState }: Update): unknown {
  if (hasEagerState) return action;
  draft.isComputing = true;
  if (draft.callsTwice) reducer(state, action);
  const next = reducer(state, action);
  draft.isComputing = false;
  return next;
}

/** Applies the updates in this render's lanes to `baseState`, and keeps the rest for later. */
export function applyUpdates(draft: Draft, state: State, reducer: Reducer, baseState: unknown): State {
  const { queue } = state;
  const { openActions } = testState;
  const { lanes, chosen, lastSerial } = draft.pass;
  let { lastRead } = state;
  if (draft.cursor >= draft.hooksDone && draft.node.mounted) queue.forgetBefore(lastRead);
  const updates = state.baseQueue.slice();
  while (lastRead.next && lastRead.next.serial <= lastSerial) updates.push((lastRead = lastRead.next));
  for (let later = lastRead.next; later; later = later.next) draft.node.alternateLanes |= later.lane;
  if (!updates.length) {
    return is(baseState, state.value) ? state : { ...state, value: baseState, baseState };
  }

  let value = baseState;
  let baseQueue: Update[] | undefined;
  let touchesOpenAction = false;
  for (const update of updates) {
    const { lane, revertLane, action, hasEagerState, hidden } = update;
    const skipped = (lane & (hidden ? chosen : lanes)) !== lane;
    const reverted = !skipped && revertLane & lanes;
    if (!skipped && (reverted || (!revertLane && lane)) === openActions?.lane) touchesOpenAction = true;
    if (reverted) continue;
    if (skipped || revertLane) {
      if (!baseQueue) {
        baseQueue = [];
        baseState = value;
      }
      draft.node.alternateLanes |= skipped ? lane : revertLane;
    }
    baseQueue?.push(createUpdate(skipped ? lane : 0, action, hasEagerState, revertLane));
    if (!skipped) value = reduce(draft, reducer, value, update);
  }

  if (!is(value, state.value)) {
    draft.changed = true;
    if (touchesOpenAction && openActions) throw draft.pass.suspend(openActions.done);
  }
  queue.latest = value;
  return {
    kind: state.kind,
    value,
    queue,
    lastRead,
    baseQueue: baseQueue ?? NONE,
    baseState: baseQueue ? baseState : value,
  };
}
