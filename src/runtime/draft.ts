import { hookOrderError, hookOutsideRenderError } from '../diagnostics/render-errors';
import type { DebugValue } from '../diagnostics/events';
import { NONE } from '../env/values';
import type { Context, Props } from '../react/elements';
import type { Batches } from './batches';
import type { Effect } from './effect';
import type { ContextRead, Node, Slot } from './node';
import type { Pass } from './pass';
import type { Queue } from './queue';

/** What a node will become if the pass is committed. Hooks write here. */
// Here and in the other hot classes every field has an initial value, so that all instances have one shape.
export class Draft {
  /** Undefined leaves the node's children as they are. */
  children: readonly Draft[] | undefined = undefined;
  removed: readonly Node[] = NONE;
  /** Whether props, state or context differ from the last commit. If not, the render's output is dropped. */
  changed: boolean;
  /** For a gate: whether it hides its content, and the batches that the content misses. */
  hiding: { missed: Batches; below: Batches } | undefined = undefined;

  /** Undefined unless the component was called. */
  slots: Slot[] | undefined = undefined;
  /** The slots to start from: the last commit's, or the last attempt's if the component is called again. */
  previous: readonly Slot[] | undefined = undefined;
  /** The index of the hook that is being called. */
  cursor = 0;
  attempts = 0;
  effects: Effect[] | undefined = undefined;
  reads: ContextRead[] | undefined = undefined;
  caches: unknown[][] | undefined = undefined;
  cacheCount = 0;
  /** Promises given to `use`, by call order. */
  promises: unknown[] | undefined = undefined;
  promiseCount = 0;
  debugValues: DebugValue[] | undefined = undefined;
  commitCallbacks: Array<() => void> | undefined = undefined;
  /** Updates that the component made to itself while rendering, and the queue of the last. */
  ownUpdates: Map<Queue, unknown[]> | undefined = undefined;
  lastOwnUpdate: Queue | undefined = undefined;

  constructor(
    readonly pass: Pass,
    readonly node: Node,
    public props: Props,
    readonly ref: unknown,
    readonly index: number,
  ) {
    this.changed = props !== node.props || node.isForced;
  }

  beginAttempt(): void {
    this.previous = this.slots ?? this.node.slots;
    this.slots = this.previous ? this.previous.slice() : [];
    this.effects = this.commitCallbacks = this.debugValues = this.lastOwnUpdate = undefined;
    this.cursor = this.cacheCount = this.promiseCount = 0;
    if (this.attempts++ === 0) this.node.spare = 0;
  }

  endAttempt(): void {
    const { cursor, previous } = this;
    if (previous && cursor < previous.length) throw hookOrderError(this.node, previous, cursor);
  }

  /** The slot accessor: what the next hook in call order kept last time. Undefined on the first render. */
  slot<S extends Slot>(kind: string): S | undefined {
    if (!this.previous) return undefined;
    const slot = this.previous[this.cursor];
    if (slot?.kind !== kind) throw hookOrderError(this.node, this.previous, this.cursor, kind);
    return slot as S;
  }

  /** That hook's slot as of the last commit, which differs from `slot()` when the component is called again. */
  committed<S extends Slot>(): S | undefined {
    return this.node.slots?.[this.cursor] as S | undefined;
  }

  /** Ends a hook call. */
  keep<S extends Slot>(slot: S): S {
    return (this.slots![this.cursor++] = slot);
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
