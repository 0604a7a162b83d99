import { NONE } from '../env/values';
import type { Context, Props } from '../react/elements';
import type { Batches } from './batches';
import type { Draft } from './draft';
import type { Effect, Phases } from './effect';
import type { Root } from './root';

export type Deps = readonly unknown[] | undefined;

/** What one hook call keeps between renders. Never changed once made, so a render can be thrown away. */
export interface Slot {
  readonly kind: string;
  readonly value: unknown;
  readonly deps?: Deps;
}

export interface ContextRead {
  readonly context: Context;
  readonly value: unknown;
}

/** Renders one kind of element. `stale` is false when the node is only on the way to one that has work. */
export type Kind = (draft: Draft, stale: boolean) => void;

/** The part of a Suspense boundary or an Activity that can be hidden while keeping its state. */
export interface Gate {
  hidden: boolean;
  /** Batches that committed without reaching the content, which must catch up with them. */
  missed: Batches;
  /** The effect phases that are switched on inside. */
  connected: Phases;
}

/** A position in the wrapper's tree, as last committed. */
export class Node {
  mounted = false;
  index = 0;
  props: Props | undefined = undefined;
  ref: unknown = null;
  children: readonly Node[] = NONE;
  slots: readonly Slot[] | undefined = undefined;
  effects: readonly Effect[] = NONE;
  reads: readonly ContextRead[] = NONE;
  caches: readonly unknown[][] = NONE;
  gate: Gate | undefined = undefined;
  /** Set on an error boundary. Returns false if it cannot take another error. */
  catchError: ((error: unknown, source: Node) => boolean) | undefined = undefined;

  /** Batches with an update on this node, and on those below it. */
  pending: Batches = 0;
  below: Batches = 0;
  /**
   * During a render, what will still be pending after it. The commit swaps the two, so this then holds what
   * was pending before. That is why React renders once more before it skips a repeated `setState`.
   */
  spare: Batches = 0;

  /** Effect phases with something to do at this node or below. */
  due: Phases = 0;
  /** Children that have left the tree, and whose cleanups have yet to run. */
  removed: readonly Node[] = NONE;
  /** Just added or just revealed: StrictMode replays its effects. */
  entered = false;
  /** Renders next time even if nothing has changed. */
  isForced = false;

  constructor(
    readonly root: Root,
    public parent: Node | null,
    readonly kind: Kind,
    readonly type: unknown,
    readonly key: string | null,
    readonly strict: boolean,
    /** Whether this is the component that calls the hook under test. */
    readonly isSubject: boolean,
  ) {}

  get isHidden(): boolean {
    for (let above = this.parent; above; above = above.parent) if (above.gate?.hidden) return true;
    return false;
  }

  /** Notes an update here and on the way up. Returns false if the node has left the tree. */
  mark(batch: Batches): boolean {
    this.pending |= batch;
    this.spare |= batch;
    let top: Node | undefined;
    for (let above = this.parent; above; above = above.parent) (top = above).below |= batch;
    return (top ?? this) === this.root.node;
  }

  find(matches: (node: Node) => boolean): Node | undefined {
    if (matches(this)) return this;
    for (const child of this.children) {
      const found = child.find(matches);
      if (found) return found;
    }
    return undefined;
  }
}
