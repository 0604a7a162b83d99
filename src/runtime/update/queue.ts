import { is, NONE, noop } from '../../env/values';
import { isInTransition } from '../../react/transition';
import { SYNC, TRANSITIONS, type Lanes } from '../model/lanes';
import { noteMistake, type MistakeKind } from '../model/mistakes';
import type { Node, Slot } from '../model/node';
import { testState } from '../model/test-state';
import { currentLane, transitionLane } from './current-lane';

export type Reducer = (state: unknown, action: unknown) => unknown;
export type Dispatch = (action: unknown) => void;

export interface Update {
  /** Zero if the update belongs in every render. */
  readonly lane: Lanes;
  /** For an optimistic update, the lane that takes it back. */
  readonly revertLane: Lanes;
  readonly action: unknown;
  /** Whether `action` is already the next state. */
  readonly hasEagerState: boolean;
  readonly serial: number;
  /** Made inside hidden content. Until its lane commits, no other lane brings it along. */
  hidden: boolean;
  next: Update | undefined;
}

/** A value, and how far along its queue it has read. Reading changes nothing, so renders can be dropped. */
export interface State extends Slot {
  readonly queue: Queue;
  readonly lastRead: Update;
  /** Updates from the first skipped one on, to be replayed in order on `baseState`. */
  readonly baseQueue: readonly Update[];
  readonly baseState: unknown;
}

/** The component that is being called. It takes the updates that it makes to itself. */
export const rendering: {
  component: { readonly node: Node; addOwnUpdate(queue: Queue, action: unknown): void } | undefined;
} = { component: undefined };

/** The number of the newest update anywhere. A render sees none that is newer than itself. */
export let lastSerial = 0;

export function createUpdate(lane: Lanes, action: unknown, hasEagerState = false, revertLane: Lanes = 0): Update {
  return { lane, revertLane, action, hasEagerState, serial: ++lastSerial, hidden: false, next: undefined };
}

export const applySetState: Reducer = (state, action) => (typeof action === 'function' ? action(state) : action);

/** The updates sent to one piece of state. */
export class Queue {
  last: Update = createUpdate(0, undefined);
  /** The state at the latest render. */
  latest: unknown = undefined;
  /** The function that the hook returns. */
  dispatch: Dispatch = noop;
  private transitions: Lanes = 0;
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
    return { kind: this.kind, value, queue: this, lastRead: this.last, baseQueue: NONE, baseState: value };
  }

  get isOwnerRendering(): boolean {
    return rendering.component?.node === this.node;
  }

  noteMistake(kind: MistakeKind): void {
    noteMistake(this.node, kind, this);
  }

  /** `extra` is what a setter was given after the action. */
  withoutCallback(extra: unknown[]): this {
    if (typeof extra[0] === 'function') this.noteMistake('setterCallback');
    return this;
  }

  /** Queues an action for the reducer that the next render brings. */
  send(action: unknown, hasEagerState = false): void {
    const lane = currentLane();
    if (!this.takenByRender(action)) this.add(createUpdate(lane, action, hasEagerState));
  }

  /** Like `send`, but if the component is at rest the state is computed now, and no change means no render. */
  set(action: unknown): void {
    const lane = currentLane();
    if (this.takenByRender(action)) return;
    if (this.node.lanes | this.node.alternateLanes) return this.add(createUpdate(lane, action));
    let state: unknown;
    try {
      state = applySetState(this.latest, action);
    } catch {
      // It throws again in the render, which is where React reports it.
      return this.add(createUpdate(lane, action));
    }
    const update = createUpdate(lane, state, true);
    if (is(state, this.latest)) this.last = this.last.next = update;
    else this.add(update);
  }

  /** Shows `action` at once, until the current transition commits. */
  sendOptimistic(action: unknown): void {
    const revertLane = transitionLane();
    const isInAction = testState.openActions ?? this.node.root.actionsLeftOpen?.count;
    if (!isInTransition() && !isInAction) this.noteMistake('optimisticOutsideTransition');
    if (this.isOwnerRendering) this.noteMistake('transitionWhileRendering');
    else this.add(createUpdate(SYNC, action, false, revertLane));
  }

  /** Asks for a synchronous render, with no new state. */
  renderAtOnce(): void {
    this.node.root.requestRender(this.node, { lane: SYNC }, this);
  }

  add(update: Update): void {
    const { node } = this;
    this.last = this.last.next = update;
    update.hidden = node.isHidden;
    node.root.requestRender(node, update, this);
    // Two transitions that change the same state commit together.
    if (update.lane & TRANSITIONS) this.transitions = node.root.entangle(this.transitions | update.lane);
  }

  private takenByRender(action: unknown): boolean {
    if (this.isOwnerRendering) rendering.component!.addOwnUpdate(this, action);
    return this.isOwnerRendering;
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
  disentangle(state: State): State {
    this.transitions = 0;
    return state;
  }
}
