import { NONE } from '../../env/values';
import type { Props } from '../../react/elements';
import { SYNC } from '../model/lanes';
import { keepChildren, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { attachRef, INTERNAL, LAYOUT, SNAPSHOT } from '../model/effect';
import type { Node, Slot } from '../model/node';
import { Suspension } from '../render/pass';
import { applyUpdates } from '../render/rebase';
import { createUpdate, Queue, type State } from '../update/queue';
import {
  callLegacyMethod,
  errorInfo,
  mergeState,
  resolveProps,
  shouldUpdate,
  type ComponentClass,
  type Instance,
} from './class-instance';
import { interpretThrow } from './function';

/** A `setState`, a `forceUpdate` or a caught error. */
interface Change {
  payload?: unknown;
  forced?: boolean;
  caught?: { error: unknown };
  callback?: (() => void) | null;
}

/** What a class component keeps for its whole life. */
interface Life extends Slot {
  readonly value: Instance;
  readonly queue: Queue;
  /** What the instance was last told about. Undefined while it counts as unmounted. */
  shown: Pick<Instance, 'props' | 'state'> | undefined;
  updated: boolean;
  snapshot: unknown;
  /** Committed changes whose callbacks have yet to run. */
  applied: Change[];
}

const NO_CONTEXT = {};

export const classComponent: Kind = (draft, stale) => {
  const { node, pass } = draft;
  const { recovering, rendered, output } = stale ? update(draft) : { recovering: false, rendered: false, output: null };
  const { unclaimed } = pass;
  if (rendered) renderChildren(draft, output, recovering);
  else keepChildren(draft);
  if (recovering || !canCatch(node, lifeOf(draft))) return;
  draft.recover = (error) => {
    if (error instanceof Suspension) return false;
    pass.noteError(error);
    pass.unclaimed = unclaimed;
    const postponed = pass.postponeError();
    if (postponed) throw postponed;
    renderChildren(draft, update(draft, caught(node, lifeOf(draft), error, pass.thrower ?? node)).output, true);
    return true;
  };
};

function lifeOf(draft: Draft): Life {
  return (draft.slots ?? draft.node.slots)![0] as Life;
}

function canCatch(node: Node, life: Life): boolean {
  if (node.root.mode === 'server') return false;
  if ((node.type as ComponentClass).getDerivedStateFromError) return true;
  return !!life.value.componentDidCatch && !node.root.spentBoundaries.has(node);
}

function caught(node: Node, life: Life, error: unknown, source: Node): Change {
  const type = node.type as ComponentClass;
  const info = errorInfo(source);
  return {
    caught: { error },
    payload: () => type.getDerivedStateFromError?.(error),
    callback(): void {
      const { onCaughtError, onMistake } = node.root.options;
      if (onCaughtError) onCaughtError(error, { ...info, errorBoundary: life.value });
      else onMistake?.({ kind: 'caughtError', node, error });
      if (!type.getDerivedStateFromError) node.root.spentBoundaries.add(node);
      life.value.componentDidCatch?.(error, info);
    },
  };
}

function construct(draft: Draft, props: Props, context: unknown): Life {
  const { node } = draft;
  const type = node.type as ComponentClass;
  if (node.strict) new type(props, context);
  const instance = new type(props, context);
  const queue = new Queue(node, 'setState', 0);
  const life: Life = {
    kind: INTERNAL,
    value: instance,
    queue,
    shown: undefined,
    updated: false,
    snapshot: undefined,
    applied: [],
  };
  Object.assign(instance, { props, context, state: instance.state ?? null, refs: {} });
  instance.updater = {
    isMounted: () => !!life.shown,
    enqueueSetState: (_: unknown, payload: unknown, callback?: () => void) => queue.send({ payload, callback }),
    enqueueForceUpdate: (_: unknown, callback?: () => void) => queue.send({ forced: true, callback }),
  };
  node.catchError = (error, source) => {
    if (!canCatch(node, life)) return false;
    queue.add(createUpdate(SYNC, caught(node, life, error, source)));
    return true;
  };
  return life;
}

interface Rendered {
  /** The class has just caught an error: its children start afresh, and it cannot catch another. */
  recovering: boolean;
  rendered: boolean;
  output: unknown;
}

function update(draft: Draft, failure?: Change): Rendered {
  try {
    return callLifecycle(draft, failure);
  } catch (thrown) {
    throw interpretThrow(draft, thrown);
  }
}

function callLifecycle(draft: Draft, failure: Change | undefined): Rendered {
  const { node, pass } = draft;
  const type = node.type as ComponentClass;
  // To recover, start again from the last commit, but with the instance that is already made.
  const made = draft.slots;
  draft.slots = undefined;
  draft.attempts = 0;
  draft.callsTwice = node.strict;
  draft.beginAttempt();

  const hasNewProps = draft.props !== node.props;
  const props = resolveProps(type, draft.props);
  const context = type.contextType ? draft.readContext(type.contextType) : NO_CONTEXT;
  const life = draft.keep(((made ?? node.slots)?.[0] as Life | undefined) ?? construct(draft, props, context));
  const instance = life.value;
  const before = ((node.slots ?? made)?.[1] as State | undefined) ?? life.queue.start(instance.state);
  const hasNewContext = pass.isOutdated(node.reads);
  if (node.mounted) Object.assign(instance, { props: resolveProps(type, node.props!), state: before.value });

  if (!made && !node.mounted) callLegacyMethod(type, instance, 'componentWillMount');
  else if (!made && (hasNewProps || hasNewContext)) {
    callLegacyMethod(type, instance, 'componentWillReceiveProps', props, context);
  }

  const changes = new Set<Change>();
  const reduce = (state: unknown, action: unknown): unknown => {
    const { payload } = action as Change;
    changes.add(action as Change);
    return mergeState(state, typeof payload === 'function' ? payload.call(instance, state, props) : payload);
  };
  // The legacy methods may have assigned `this.state`.
  const next = applyUpdates(draft, before, reduce, instance.state === before.value ? before.baseState : instance.state);
  let state = (failure ? reduce(next.value, failure) : next.value) as Instance['state'];
  const recovering = [...changes].some((change) => change.caught);
  const forced = recovering || hasNewContext || [...changes].some((change) => change.forced);

  let rendered = hasNewProps || forced || state !== before.value;
  if (rendered && type.getDerivedStateFromProps) {
    state = mergeState(
      state,
      draft.pure(() => type.getDerivedStateFromProps!(props, state)),
    );
  }
  if (rendered && node.mounted) {
    rendered = forced || draft.pure(() => shouldUpdate(instance, props, state, context));
    if (rendered) callLegacyMethod(type, instance, 'componentWillUpdate', props, state, context);
  }
  Object.assign(instance, { props, state, context });
  const baseQueue = failure && next.baseQueue.length ? [...next.baseQueue, createUpdate(0, failure)] : next.baseQueue;
  draft.keep({ ...next, value: state, baseQueue, baseState: baseQueue.length ? next.baseState : state });

  draft.changed = true;
  draft.onCommit(() => {
    life.updated ||= rendered;
    life.applied.push(...changes);
  });
  addLifecycleEffects(draft, life);
  const showsNothing = !rendered || (recovering && !type.getDerivedStateFromError);
  return { recovering, rendered, output: showsNothing ? null : draft.pure(() => instance.render()) };
}

/** The commit-time methods, as effects. Their order here gives React's order for setups and for cleanups. */
function addLifecycleEffects(draft: Draft, life: Life): void {
  const { node, ref } = draft;
  const instance = life.value;
  const guarded = (call: () => void): void => {
    try {
      call();
    } catch (error) {
      node.root.reportEffectError(error, node, node.parent);
    }
  };
  const takeSnapshot = (): void => {
    if (life.shown && life.updated)
      life.snapshot = instance.getSnapshotBeforeUpdate?.(life.shown.props, life.shown.state);
  };
  const announce = (): void => {
    const { shown, updated } = life;
    life.shown = { props: instance.props, state: instance.state };
    life.updated = false;
    if (!shown) guarded(() => instance.componentDidMount?.());
    else if (updated) guarded(() => instance.componentDidUpdate?.(shown.props, shown.state, life.snapshot));
    for (const change of life.applied.splice(0)) {
      const { callback } = change;
      // A rebased change is applied again, but is announced once.
      change.callback = undefined;
      if (callback) guarded(() => callback.call(instance));
    }
  };
  const willUnmount = (): void => {
    life.shown = undefined;
    instance.componentWillUnmount?.();
  };
  draft.effectSlot(INTERNAL, SNAPSHOT, takeSnapshot, undefined);
  draft.effectSlot(INTERNAL, LAYOUT, announce, undefined);
  draft.effectSlot(INTERNAL, LAYOUT, () => attachRef(ref, () => instance), [ref]);
  draft.effectSlot(INTERNAL, LAYOUT, () => willUnmount, NONE);
}
