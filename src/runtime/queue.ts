import { is, NONE, noop } from '../env/values';
import { currentBatch, openActions, SYNC, transitionBatch, TRANSITIONS, URGENT, type Batches } from './batches';
import { rendering, type Draft } from './draft';
import type { Node, Slot } from './node';

export type Reducer = (state: unknown, action: unknown) => unknown;
export type Dispatch = (action: unknown) => void;

export interface Update {
  /** Zero if the update belongs in every render. */
  readonly batch: Batches;
  /** For an optimistic update, the batch that takes it back. */
  readonly revert: Batches;
  readonly action: unknown;
  /** Whether `action` is already the next state. */
  readonly computed: boolean;
  readonly serial: number;
  /** Made inside hidden content. Until its batch commits, no other batch brings it along. */
  hidden: boolean;
  next: Update | undefined;
}

/** A value, and how far along its queue it has read. Reading changes nothing, so renders can be dropped. */
export interface State extends Slot {
  readonly queue: Queue;
  readonly lastRead: Update;
  /** Updates from the first skipped one on, to be replayed in order on `base`. */
  readonly replay: readonly Update[];
  readonly base: unknown;
}

/** The number of the newest update anywhere. A render sees none that is newer than itself. */
export let lastSerial = 0;

export function createUpdate(batch: Batches, action: unknown, computed = false, revert: Batches = 0): Update {
  return { batch, revert, action, computed, serial: ++lastSerial, hidden: false, next: undefined };
}

export const applySetState: Reducer = (state, action) => (typeof action === 'function' ? action(state) : action);

/** The updates sent to one piece of state. */
export class Queue {
  last: Update = createUpdate(0, undefined);
  /** The state at the latest render. */
  latest: unknown = undefined;
  /** The function that the hook returns. */
  dispatch: Dispatch = noop;
  private transitions: Batches = 0;
  private first: Update = this.last;

  constructor(
    readonly node: Node,
    readonly kind: string,
    readonly index: number,
  ) {}

  // `dispatch` is an argument because V8 puts a function literal assigned to a field in the old generation,
  // from where it would keep the whole tree from quick collection.
  start(value: unknown, dispatch: Dispatch = noop): State {
    this.dispatch = dispatch;
    this.latest = value;
    return { kind: this.kind, value, queue: this, lastRead: this.last, replay: NONE, base: value };
  }

  /** Queues an action for the reducer that the next render brings. */
  send(action: unknown, computed = false): void {
    const batch = currentBatch();
    if (!this.takenByRender(action)) this.add(createUpdate(batch, action, computed));
  }

  /** Like `send`, but if the component is at rest the state is computed now, and no change means no render. */
  set(action: unknown): void {
    const batch = currentBatch();
    if (this.takenByRender(action)) return;
    if (this.node.pending | this.node.spare) return this.add(createUpdate(batch, action));
    let state: unknown;
    try {
      state = applySetState(this.latest, action);
    } catch {
      // It throws again in the render, which is where React reports it.
      return this.add(createUpdate(batch, action));
    }
    const update = createUpdate(batch, state, true);
    if (is(state, this.latest)) this.last = this.last.next = update;
    else this.add(update);
  }

  /** Shows `action` at once, until the current transition commits. */
  sendOptimistic(action: unknown): void {
    const revert = transitionBatch();
    if (rendering.draft?.node !== this.node) this.add(createUpdate(SYNC, action, false, revert));
  }

  add(update: Update): void {
    const { root } = this.node;
    this.last = this.last.next = update;
    if (root.hasGates && this.node.isHidden) root.agenda.hide(update);
    root.request(this.node, update.batch, this);
    if (update.batch & TRANSITIONS) {
      // Two transitions that change the same state commit together.
      this.transitions = (this.transitions & root.agenda.pending) | update.batch;
      root.agenda.tie(this.transitions);
    }
  }

  private takenByRender(action: unknown): boolean {
    const { draft } = rendering;
    if (draft?.node !== this.node) return false;
    const updates = (draft.ownUpdates ??= new Map());
    updates.set(this, [...(updates.get(this) ?? NONE), action]);
    draft.lastOwnUpdate = this;
    return true;
  }

  /** Unlinks the updates before a committed one. Else one old link keeps all later ones from quick collection. */
  forgetBefore(committed: Update): void {
    while (this.first !== committed) {
      const spent = this.first;
      this.first = spent.next!;
      spent.next = undefined;
    }
  }

  /** Called by a render that finds the queue empty. */
  untie(state: State): State {
    this.transitions = 0;
    return state;
  }
}

/** The state as this render sees it. */
export function readState(draft: Draft, state: State, reducer: Reducer): State {
  if (draft.attempts <= 1) {
    const { queue, lastRead, replay } = state;
    const update = lastRead.next;
    if (!update && !replay.length) return queue.untie(state);
    queue.forgetBefore(lastRead);
    const isOneUrgentUpdate = update === queue.last && update.batch & draft.pass.chosen & URGENT && !update.revert;
    if (!isOneUrgentUpdate || replay.length || update.serial > draft.pass.horizon) {
      return applyUpdates(draft, state, reducer, state.base);
    }
    // Nearly every update is like this, and needs none of the bookkeeping for rebasing.
    const value = (queue.latest = reduce(draft, reducer, state.value, update));
    if (!is(value, state.value)) draft.changed = true;
    return { kind: state.kind, value, queue, lastRead: update, replay, base: value };
  }
  const actions = draft.ownUpdates?.get(state.queue);
  if (!actions) return state;
  draft.ownUpdates!.delete(state.queue);
  const value = actions.reduce((current, action) => reducer(current, action), state.value);
  if (!is(value, state.value)) draft.changed = true;
  state.queue.latest = value;
  return { ...state, value, base: state.replay.length ? state.base : value };
}

function reduce(draft: Draft, reducer: Reducer, state: unknown, { action, computed }: Update): unknown {
  if (computed) return action;
  if (draft.node.strict && draft.attempts === 1) reducer(state, action);
  return reducer(state, action);
}

/** Applies the updates in this render's batches to `base`, and keeps the rest for later. */
export function applyUpdates(draft: Draft, state: State, reducer: Reducer, base: unknown): State {
  const { queue } = state;
  const { batches, chosen, horizon } = draft.pass;
  let { lastRead } = state;
  if (draft.attempts === 1 && draft.node.mounted) queue.forgetBefore(lastRead);
  const updates = state.replay.slice();
  while (lastRead.next && lastRead.next.serial <= horizon) updates.push((lastRead = lastRead.next));
  for (let later = lastRead.next; later; later = later.next) draft.node.spare |= later.batch;
  if (!updates.length) {
    return is(base, state.value) ? state : { ...state, value: base, base };
  }

  let value = base;
  let replay: Update[] | undefined;
  let touchesOpenAction = false;
  for (const update of updates) {
    const { batch, revert, action, computed, hidden } = update;
    const skipped = (batch & (hidden ? chosen : batches)) !== batch;
    const reverted = !skipped && revert & batches;
    if (!skipped && (reverted || (!revert && batch)) === openActions?.batch) touchesOpenAction = true;
    if (reverted) continue;
    if (skipped || revert) {
      if (!replay) [replay, base] = [[], value];
      draft.node.spare |= skipped ? batch : revert;
    }
    replay?.push(createUpdate(skipped ? batch : 0, action, computed, revert));
    if (!skipped) value = reduce(draft, reducer, value, update);
  }

  if (!is(value, state.value)) {
    draft.changed = true;
    if (touchesOpenAction && openActions) throw draft.pass.suspend(openActions.done);
  }
  queue.latest = value;
  return { kind: state.kind, value, queue, lastRead, replay: replay ?? NONE, base: replay ? base : value };
}
