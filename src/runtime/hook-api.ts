// All that a hook sees of the runtime: its slot, its queue and its effect, and what it may read while rendering.
// Each function acts on the component that is being called, and throws if there is none.
import { testState } from './model/test-state';
import { noop } from '../env/values';
import { EMPTY_CACHE_CELL, type Context } from '../react/elements';
import { INTERNAL, PASSIVE, type Effect, type EffectCell, type Phases } from './model/effect';
import { CATCHING_UP, DEFERRED, HIDDEN, TRANSITIONS, URGENT } from './model/lanes';
import { noteMistake, type MistakeKind } from './model/mistakes';
import type { Deps, Slot } from './model/node';
import type { DebugValue } from './model/observer';
import type { Mode } from './model/root';
import { Outcome, type Thenable } from './model/thenable';
import { currentDraft } from './render/draft';
import { applyUpdates, readUpdates } from './render/rebase';
import { ambient, claimLane } from './update/current-lane';
import { Queue, type Reducer, type State } from './update/queue';

export { attachRef, createCell, INSERTION, INTERNAL, LAYOUT, PASSIVE } from './model/effect';
export * as errors from './model/errors';
export { startTransition } from './update/current-lane';
export { applySetState, type Dispatch } from './update/queue';
export { Outcome };
export type { Deps, EffectCell, Phases, Queue, Reducer, Slot, State };

/** What this hook call kept last time. Undefined on the first render. */
export const slot = <S extends Slot>(kind: string): S | undefined => currentDraft().slot<S>(kind);

/** The same as of the last commit, which differs from `slot()` when the component is called again in one render. */
export const committedSlot = <S extends Slot>(): S | undefined => currentDraft().committed<S>();

/** Ends a hook call. */
export const keep = <S extends Slot>(kept: S): S => currentDraft().keep(kept);

export const sameDeps = (last: Slot | undefined, kind: string, deps: Deps): boolean =>
  currentDraft().sameDeps(last, kind, deps);

/** Notes a call of a hook that takes no slot, and yet must keep its place in the order. */
export const noteSlotless = (kind: string): void => currentDraft().noteSlotless(kind);

/** Whether anyone wants to hear of what React would warn of. */
export const checksMistakes = (): boolean => !!currentDraft().node.root.options.onMistake;

/** Gives what reports a mistake of this component's, at any time. */
export function mistakeReporter(): (kind: MistakeKind) => void {
  const { node } = currentDraft();
  return (kind) => noteMistake(node, kind);
}

/** Calls a function that must be pure. StrictMode calls it twice. */
export const pure = <R>(compute: () => R): R => currentDraft().pure(compute);

/** Keeps this render from being dropped as one in which nothing changed. */
export const markChanged = (): void => void (currentDraft().changed = true);

export function createQueue(kind: string): Queue {
  const { node, cursor } = currentDraft();
  return new Queue(node, kind, cursor);
}

/** The state after the updates that this render includes. */
export const readState = (state: State, reducer: Reducer): State => readUpdates(currentDraft(), state, reducer);

/** The same, on top of another value than the state's own. */
export const rebaseState = (state: State, reducer: Reducer, base: unknown): State =>
  applyUpdates(currentDraft(), state, reducer, base);

/** An effect in a slot of its own, which fires when its dependencies differ from the last commit's. */
export function effectSlot(kind: string, phase: Phases, setup: () => unknown, deps: Deps): void {
  const draft = currentDraft();
  const effect = draft.effectSlot(kind, phase, setup, deps);
  if (effect.changed) for (const observer of draft.node.root.options.observers) observer.onEffectAdded?.(effect);
}

/** A passive effect that takes no slot. It fires after the commit if `changed`. */
export const addEffect = (
  kind: string,
  cell: EffectCell,
  changed: boolean,
  setup: () => unknown,
  deps?: Deps,
): Effect => currentDraft().addEffect(kind, PASSIVE, cell, changed, setup, deps);

/** Calls back when this render is committed, even if its effects are held. */
export const onCommit = (callback: () => void): void => currentDraft().onCommit(callback);

/** Calls back among this render's passive effects. */
export const afterCommit = (cell: EffectCell, callback: () => void): void =>
  void addEffect(INTERNAL, cell, true, callback);

/** Gives what reads all of this component's slots, as last committed. */
export function slotsReader(): () => readonly Slot[] {
  const { node } = currentDraft();
  return () => node.slots ?? [];
}

/** `kept` if there is one, and otherwise `callback`, unless the driver chooses. */
export function chooseCallback(callback: unknown, kept: Slot | undefined): unknown {
  const { node, cursor } = currentDraft();
  const { adaptCallback } = node.root.options;
  return adaptCallback && node.isSubject ? adaptCallback(callback, kept?.value, cursor) : kept ? kept.value : callback;
}

/** Says that the subject's hooks from here on are all that a component calls. */
export function beginComponent(): void {
  const draft = currentDraft();
  draft.firstOwnHook = draft.cursor;
}

/** A new id, if the driver makes this component's. */
export function chosenId(): string | undefined {
  const { node } = currentDraft();
  return node.isSubject ? undefined : node.root.options.nextWrappersId?.();
}

/** What the driver wants a memo to compute now, if anything. */
export const forcedFunction = (kind: string, given: () => unknown, isDue: boolean): (() => unknown) | undefined =>
  currentDraft().forcedFunction(kind, given, isDue);

export const areEffectsHeld = (): boolean => currentDraft().node.root.isHolding;
export const isMounted = (): boolean => currentDraft().hasMountedHooks;
export const renderMode = (): Mode => currentDraft().node.root.mode;
export const nextServerId = (): number => currentDraft().node.root.nextServerId();
export const readContext = (context: Context): unknown => currentDraft().readContext(context);
export const addDebugValue = (value: DebugValue): void => void (currentDraft().debugValues ??= []).push(value);

/** Whether any tree is rendering. Unlike the rest, it may be called at any time. */
export const isRendering = (): boolean => ambient.renderLanes !== 0;

/** Whether the component is coming out of hiding. */
export const isRevealing = (): boolean => currentDraft().pass.revealing;

/** The value of a promise. Suspends if there is none yet. */
export function readPromise(promise: Thenable): unknown {
  const draft = currentDraft();
  // When the component is called again, it gets the first call's promises.
  const first = ((draft.promises ??= [])[draft.promiseCount++] ??= promise) as Thenable;
  if (first !== promise) {
    promise.then(noop, noop);
    if (!draft.metUncachedPromise) noteMistake(draft.node, 'uncachedPromise');
    draft.metUncachedPromise = true;
  }
  draft.hasSuspended ||= first.status !== 'rejected';
  const value = draft.pass.unwrap(first);
  draft.hasSuspended = false;
  return value;
}

export function suspendForever(): never {
  throw currentDraft().pass.suspend(new Outcome());
}

/** Asks for a later render, if this one is urgent or `always`, and is not itself that later one. Returns whether it did. */
export function defer(always: boolean): boolean {
  const { pass, node } = currentDraft();
  const isCatchingUp = pass.lanes & CATCHING_UP && !(pass.chosen & (URGENT | TRANSITIONS));
  if (isCatchingUp || !(always || pass.lanes & URGENT)) return false;
  if (node.root.mode === 'server') return true;
  node.alternateLanes |= pass.deferredLane ||= pass.chosen & HIDDEN || claimLane(DEFERRED);
  pass.deferrals++;
  return true;
}

/** React Compiler's cache. It takes no slot, and each render writes to a copy. */
export function memoCache(size: number): unknown[] {
  const draft = currentDraft();
  const caches = (draft.caches ??= draft.node.caches.map((cache) => cache.slice()));
  return (caches[draft.cacheCount++] ??= new Array<unknown>(size).fill(EMPTY_CACHE_CELL));
}

export function hearActionsAfterUnmount(): void {
  testState.hasOptimisticSetter = true;
}
