import type { Site } from '../../env/stack';
import { NONE } from '../../env/values';
import type { Context, KindName, Props } from '../../react/elements';
import type { SlotCall } from '../../source/places';
import type { Effect, Phases } from './effect';
import type { Lanes } from './lanes';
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

export type NodeKind = KindName | 'root' | 'offscreen' | 'memoFunction';

/** The part of a Suspense boundary or an Activity that can be hidden while keeping its state. */
export interface Offscreen {
  hidden: boolean;
  /** Lanes that committed without reaching the content, which must catch up with them. */
  missedLanes: Lanes;
  /** The effect phases that are switched on inside. */
  connected: Phases;
}

/** A position in the wrapper's tree, as last committed. */
export class Node {
  mounted = false;
  commits = 0;
  index = 0;
  props: Props | undefined = undefined;
  ref: unknown = null;
  children: readonly Node[] = NONE;
  slots: readonly Slot[] | undefined = undefined;
  /** Where each slot was first asked for, if the tree keeps that. */
  sites: Array<Site | undefined> | undefined = undefined;
  effects: readonly Effect[] = NONE;
  reads: readonly ContextRead[] = NONE;
  caches: readonly unknown[][] = NONE;
  /** The first render's calls of hooks that take no slot. */
  slotless: string | undefined = undefined;
  /** The phases of the effects that it has had. Kept only for a component that at times calls no hook. */
  pastPhases: Phases = 0;
  offscreen: Offscreen | undefined = undefined;
  /** Set on a boundary that has suspended: who listens for its promises in every other commit. */
  alternate: object | undefined = undefined;
  /** Set on an error boundary. Returns false if it cannot take another error. */
  catchError: ((error: unknown, source: Node) => boolean) | undefined = undefined;

  /** Lanes with an update on this node, and on those below it. */
  lanes: Lanes = 0;
  childLanes: Lanes = 0;
  /**
   * During a render, what will still be pending after it. The commit swaps the two, so this then holds what
   * was pending before. That is why React renders once more before it skips a repeated `setState`.
   */
  alternateLanes: Lanes = 0;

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
    readonly kind: NodeKind,
    readonly type: unknown,
    readonly key: string | null,
    readonly strict: boolean,
    /** Whether this is the component that calls the hook under test. */
    readonly isSubject: boolean,
  ) {}

  get isHidden(): boolean {
    for (let above = this.parent; above; above = above.parent) if (above.offscreen?.hidden) return true;
    return false;
  }

  get showsFallback(): boolean {
    return !!this.offscreen && this.props!.mode === 'suspended';
  }

  callOf({ kind, index }: { kind: string; index: number }): SlotCall {
    return { kind, index, site: this.sites?.[index] };
  }

  /** Notes an update here and on the way up. Returns false if the node has left the tree. */
  mark(lane: Lanes): boolean {
    this.lanes |= lane;
    this.alternateLanes |= lane;
    let top: Node | undefined;
    for (let above = this.parent; above; above = above.parent) (top = above).childLanes |= lane;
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
