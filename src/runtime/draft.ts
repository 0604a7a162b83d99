import { hookOrderError, hookOutsideRenderError } from '../diagnostics/render-errors';
import type { DebugValue } from '../diagnostics/timeline';
import { NONE } from '../env/values';
import type { Context, Props } from '../react/elements';
import type { Batches } from './batches';
import type { Effect } from './effect';
import type { ContextRead, Node, Slot } from './node';
import type { Pass } from './pass';
import type { Queue } from './queue';

/** What a node will become if the pass is committed. Hooks write here. */
export class Draft {
  /** Undefined leaves the node's children as they are. */
  children: readonly Draft[] | undefined;
  removed: readonly Node[] = NONE;
  /** Whether props, state or context differ from the last commit. If not, the render's output is dropped. */
  changed: boolean;
  /** For a gate: whether it hides its content, and the batches that the content misses. */
  hiding: { missed: Batches; below: Batches } | undefined;

  /** Undefined unless the component was called. */
  slots: Slot[] | undefined;
  /** The slots to start from: the last commit's, or the last attempt's if the component is called again. */
  previous: readonly Slot[] | undefined;
  attempts = 0;
  effects: Effect[] | undefined;
  reads: ContextRead[] | undefined;
  caches: unknown[][] | undefined;
  cacheCount = 0;
  /** Promises given to `use`, by call order. */
  promises: unknown[] | undefined;
  promiseCount = 0;
  debugValues: DebugValue[] | undefined;
  commitCallbacks: Array<() => void> | undefined;
  /** Updates that the component made to itself while rendering, and the queue of the last. */
  ownUpdates: Map<Queue, unknown[]> | undefined;
  lastOwnUpdate: Queue | undefined;

  constructor(
    readonly pass: Pass,
    readonly node: Node,
    public props: Props,
    readonly ref: unknown,
    readonly index: number,
  ) {
    this.changed = props !== node.props;
  }

  beginAttempt(): void {
    this.previous = this.slots ?? this.node.slots;
    this.slots = [];
    this.effects = this.commitCallbacks = this.debugValues = this.lastOwnUpdate = undefined;
    this.cacheCount = this.promiseCount = 0;
    if (this.attempts++ === 0) this.node.spare = 0;
  }

  endAttempt(): void {
    const { slots, previous } = this;
    if (previous && slots!.length < previous.length) throw hookOrderError(this.node, previous, slots!);
  }

  /** The slot accessor: what the next hook in call order kept last time. Undefined on the first render. */
  slot<S extends Slot>(kind: string): S | undefined {
    if (!this.previous) return undefined;
    const slot = this.previous[this.slots!.length];
    if (slot?.kind !== kind) throw hookOrderError(this.node, this.previous, this.slots!, kind);
    return slot as S;
  }

  /** That hook's slot as of the last commit, which differs from `slot()` when the component is called again. */
  committed<S extends Slot>(): S | undefined {
    return this.node.slots?.[this.slots!.length] as S | undefined;
  }

  /** Ends a hook call. */
  keep<S extends Slot>(slot: S): S {
    this.slots!.push(slot);
    return slot;
  }

  readContext(context: Context): unknown {
    const value = this.pass.contextValue(context);
    (this.reads ??= []).push({ context, value });
    return value;
  }

  /** Calls a function that must be pure. StrictMode calls it twice. */
  pure<R>(compute: () => R): R {
    const result = compute();
    if (this.node.strict && this.attempts === 1) compute();
    return result;
  }

  /** Calls back when this render is committed, even if its effects are held. */
  onCommit(callback: () => void): void {
    if (this.commitCallbacks) this.commitCallbacks.push(callback);
    else this.commitCallbacks = [callback];
  }
}

/** The draft of the function component that is running. */
export const rendering: { draft: Draft | undefined } = { draft: undefined };

export function currentDraft(): Draft {
  if (!rendering.draft) throw hookOutsideRenderError();
  return rendering.draft;
}
