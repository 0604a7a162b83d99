import { captureHookSite } from '../../env/stack';
import { deepEqual, is, isArray, NONE } from '../../env/values';
import type { Context, Props } from '../../react/elements';
import { createCell, INTERNAL, LAYOUT, PASSIVE, type Effect, type EffectCell, type Phases } from '../model/effect';
import { hookOrderError, hookOutsideRenderError } from '../model/errors';
import type { Lanes } from '../model/lanes';
import { noteMistake } from '../model/mistakes';
import type { ContextRead, Deps, Node, Slot } from '../model/node';
import type { DebugValue } from '../model/observer';
import { rendering, type Queue } from '../update/queue';
import type { Pass } from './pass';

/** Renders one kind of element. `stale` is false when the node is only on the way to one that has work. */
export type Kind = (draft: Draft, stale: boolean) => void;

/** What a node will become if the pass is committed. Hooks write here, through hook-api.ts, which describes the methods. */
// Here and in the other hot classes every field has an initial value, so that all instances have one shape.
export class Draft {
  /** Undefined leaves the node's children as they are. */
  children: readonly Draft[] | undefined = undefined;
  removed: readonly Node[] = NONE;
  /** Whether props, state or context differ from the last commit. If not, the render's output is dropped. */
  changed: boolean;
  /** For an offscreen: whether it hides its content, and the lanes that the content misses. */
  hiding: { missedLanes: Lanes; below: Lanes } | undefined = undefined;

  sibling: Draft | undefined = undefined;
  /** Undoes what the draft did to the pass for the sake of its children. */
  onLeave: (() => void) | undefined = undefined;
  /** On a boundary: is offered what a descendant throws, and returns whether it now renders something else. */
  recover: ((thrown: unknown) => boolean) | undefined = undefined;
  /** Thrown by a child whose siblings are still being visited. */
  suspension: { thrown: unknown } | undefined = undefined;
  /** Calls the component again, after a pause. */
  replay: (() => void) | undefined = undefined;

  /** Undefined unless the component was called. */
  slots: Slot[] | undefined = undefined;
  /** The slots to start from: the last commit's, or the last attempt's if the component is called again. */
  previous: readonly Slot[] | undefined = undefined;
  /** The index of the hook that is being called. */
  cursor = 0;
  /**
   * The index of the component's own first hook. React lets a component go from no hooks to some, and back. The hook
   * under test has no such index, because it may share its component with other hooks.
   */
  firstOwnHook: number | undefined;
  attempts = 0;
  /** How many hooks earlier attempts got through. Those have read their queues already. */
  hooksDone = 0;
  /** StrictMode calls the functions that must be pure twice. */
  callsTwice = false;
  effects: Effect[] | undefined = undefined;
  reads: ContextRead[] | undefined = undefined;
  caches: unknown[][] | undefined = undefined;
  cacheCount = 0;
  /** Promises given to `use`, by call order. */
  promises: unknown[] | undefined = undefined;
  promiseCount = 0;
  debugValues: DebugValue[] | undefined = undefined;
  /** The calls of hooks that take no slot, each with the number of slots before it. Only kept to be checked. */
  slotless = '';
  /** Whether a function that must be pure is on the stack. */
  isComputing = false;
  /** Whether `use` has thrown in this attempt, and whether it has met an uncached promise in any. */
  hasSuspended = false;
  metUncachedPromise = false;
  commitCallbacks: Array<() => void> | undefined = undefined;
  /** Updates that the component made to itself while rendering, and the queue of the last. */
  ownUpdates: Map<Queue, unknown[]> | undefined = undefined;
  lastOwnUpdate: Queue | undefined = undefined;

  constructor(
    readonly pass: Pass,
    readonly parent: Draft | undefined,
    readonly node: Node,
    public props: Props,
    readonly ref: unknown,
    readonly index: number,
  ) {
    this.changed = props !== node.props || node.isForced;
    this.firstOwnHook = node.isSubject ? undefined : 0;
  }

  beginAttempt(): void {
    this.previous = this.slots ?? this.node.slots;
    this.hooksDone = this.slots ? Math.max(this.hooksDone, this.cursor) : 0;
    this.slots = this.previous ? this.previous.slice() : [];
    this.effects = this.commitCallbacks = this.debugValues = this.lastOwnUpdate = undefined;
    this.cursor = this.cacheCount = this.promiseCount = 0;
    this.slotless = '';
    this.isComputing = this.hasSuspended = false;
    if (this.attempts++ === 0) this.node.alternateLanes = 0;
  }

  endAttempt(): void {
    const { cursor, previous } = this;
    if (previous && cursor < previous.length) {
      if (cursor !== this.firstOwnHook) throw hookOrderError(this.node, previous, cursor);
      this.dropHooks();
    } else if (this.isMountingAgain) this.checkNewEffects();
    if (this.hasSuspended) noteMistake(this.node, 'caughtSuspension');
    if (this.slotless !== (this.node.slotless ??= this.slotless)) this.checkSlotless();
  }

  slot<S extends Slot>(kind: string): S | undefined {
    if (this.isComputing) noteMistake(this.node, 'nestedHook');
    if (this.isFirstCall) {
      if (this.node.root.options.keepsSites && kind !== INTERNAL)
        (this.node.sites ??= [])[this.cursor] = captureHookSite();
      return undefined;
    }
    const slot = this.previous![this.cursor];
    if (slot?.kind !== kind) throw hookOrderError(this.node, this.previous!, this.cursor, kind);
    return slot as S;
  }

  private get isFirstCall(): boolean {
    const { previous, cursor } = this;
    if (!previous || (cursor >= previous.length && previous.length === this.firstOwnHook)) return true;
    // A first render that paused has not met all its hooks yet.
    return !!this.replay && !this.hasMountedHooks && cursor >= this.hooksDone;
  }

  /** Whether the last commit had any of the hooks that are being called. */
  get hasMountedHooks(): boolean {
    const { slots } = this.node;
    return !!slots && (slots.length !== this.firstOwnHook || this.cursor < slots.length);
  }

  private get isMountingAgain(): boolean {
    return !!this.node.slots && !this.hasMountedHooks;
  }

  /** Like React, it forgets their state, and never runs their cleanups. */
  private dropHooks(): void {
    for (const { phase } of this.node.effects) this.node.pastPhases |= phase;
    this.slots!.length = this.cursor;
  }

  /** React logs if a mounted component gets a kind of effect that it has never had. */
  private checkNewEffects(): void {
    const newPhases = (LAYOUT | PASSIVE) & ~this.node.pastPhases;
    const effect = this.effects?.find(({ kind, phase }) => kind !== INTERNAL && phase & newPhases);
    if (!effect) return;
    for (const { phase } of this.effects!) this.node.pastPhases |= phase;
    noteMistake(this.node, 'effectAppeared', effect);
  }

  noteSlotless(kind: string): void {
    if (!this.node.root.options.onMistake) return;
    if (this.isComputing) noteMistake(this.node, 'nestedHook');
    else this.slotless += `${this.cursor}${kind} `;
  }

  /** React compares each call with the first render's, so it misses those that are dropped from the very end. */
  private checkSlotless(): void {
    const { node, slotless, cursor } = this;
    const first = node.slotless!;
    // Testing Library's component calls a hook of its own after the one under test.
    const isLast = this.firstOwnHook !== undefined;
    if (isLast && !cursor && !first) node.slotless = slotless;
    else if (!isLast || !first.startsWith(slotless) || parseInt(first.slice(slotless.length)) !== cursor)
      noteMistake(node, 'hookOrder');
  }

  committed<S extends Slot>(): S | undefined {
    return this.node.slots?.[this.cursor] as S | undefined;
  }

  keep<S extends Slot>(slot: S): S {
    return (this.slots![this.cursor++] = slot);
  }

  readContext(context: Context): unknown {
    const value = this.pass.contextValue(context);
    (this.reads ??= []).push({ context, value });
    return value;
  }

  pure<R>(compute: () => R): R {
    this.isComputing = true;
    const result = compute();
    if (this.callsTwice) compute();
    this.isComputing = false;
    return result;
  }

  onCommit(callback: () => void): void {
    if (this.commitCallbacks) this.commitCallbacks.push(callback);
    else this.commitCallbacks = [callback];
  }

  addOwnUpdate(queue: Queue, action: unknown): void {
    const updates = (this.ownUpdates ??= new Map());
    updates.set(queue, [...(updates.get(queue) ?? NONE), action]);
    this.lastOwnUpdate = queue;
  }

  /** Like React, compares only as many dependencies as both lists have. */
  sameDeps(last: Slot | undefined, kind: string, after: Deps): boolean {
    const { node } = this;
    const before = last?.deps;
    if (!last) {
      // React checks this only as the hook mounts.
      if (after !== undefined && after !== null && !isArray(after))
        noteMistake(node, 'depsNotArray', { kind, index: this.cursor });
    } else if (after && before?.length !== after.length)
      noteMistake(node, before ? 'depsResized' : 'depsAppeared', { kind, index: this.cursor });
    if (!before || !after) return false;
    for (let index = 0; index < before.length && index < after.length; index++) {
      if (is(before[index], after[index])) continue;
      if (!(node.root.options.deepDeps && node.isSubject && deepEqual(before[index], after[index]))) return false;
    }
    return true;
  }

  addEffect(kind: string, phase: Phases, cell: EffectCell, changed: boolean, setup: () => unknown, deps: Deps): Effect {
    const effect = {
      kind,
      value: undefined,
      deps,
      index: this.cursor,
      phase,
      setup,
      cell,
      changed,
      whileHeld: undefined,
    };
    if (this.effects) this.effects.push(effect);
    else this.effects = [effect];
    return effect;
  }

  effectSlot(kind: string, phase: Phases, setup: () => unknown, deps: Deps): Effect {
    const cell = this.slot<Effect>(kind)?.cell ?? createCell();
    const changed = !this.sameDeps(this.committed<Effect>(), kind, deps);
    const forced = this.forcedFunction(kind, setup, changed);
    return this.keep(this.addEffect(kind, phase, cell, changed || !!forced, forced ?? setup, deps));
  }

  forcedFunction(kind: string, given: () => unknown, isDue: boolean): (() => unknown) | undefined {
    const { adaptDependent } = this.node.root.options;
    return adaptDependent && this.node.isSubject
      ? adaptDependent({ kind, index: this.cursor }, given, isDue)
      : undefined;
  }
}

export function currentDraft(): Draft {
  if (!rendering.component) throw hookOutsideRenderError();
  return rendering.component as Draft;
}
