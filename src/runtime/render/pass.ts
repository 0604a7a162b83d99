import { is, NONE, noop } from '../../env/values';
import { defaultValueOf, type Context } from '../../react/elements';
import { areTransitions, firstOf, type Lanes } from '../model/lanes';
import type { ContextRead, Node, NodeKind } from '../model/node';
import type { ContextTable } from '../model/root';
import { testState } from '../model/test-state';
import type { Thenable } from '../model/thenable';
import type { Kind } from './draft';

/** Thrown through a component that has to wait. */
export class Suspension {
  readonly message = 'The hook is suspended. Code that catches this must throw it again.';
}

/** Ends a render that is in no hurry, to give a promise one task in which to resolve. */
export class Pause extends Suspension {}

/** One walk of the tree. Nothing it makes is kept unless it is committed. */
export class Pass {
  /** Contexts whose provider, somewhere above, has a new value. */
  changedContexts: Context[] | undefined = undefined;
  private bailedOut: Map<Node, Lanes> | undefined = undefined;
  private provided: Map<Context, unknown> | undefined = undefined;

  /** How many enclosing boundaries could show a fallback. */
  boundaries = 0;
  /** Whether one of them has no content on screen to lose. */
  fallbackIsHarmless = false;
  /** Whether this part of the tree was hidden at the last commit. */
  revealing = false;

  /** Promises that were thrown and that no boundary has taken yet. */
  unclaimed: readonly Thenable[] = NONE;
  awaited: readonly Thenable[] = NONE;
  /** A fallback would replace content on screen. */
  wouldHideContent = false;
  /** A suspension was not followed by isPrewarming, and whether that left any sibling unrendered. */
  skippedSiblings = false;
  leftSiblings = false;
  /** Whether `use` waited for a promise that it had not seen before. */
  metNewPromise = false;
  /** How many promises `use` has been given. */
  uses = 0;
  /** Lanes that this render asks for: to catch up a deferred value, to warm up a boundary. */
  deferredLane: Lanes = 0;
  deferrals = 0;
  prewarmLane: Lanes = 0;
  /** What components threw, caught by a boundary or not, and the last one that did. */
  errors: readonly unknown[] = NONE;
  thrower: Node | undefined = undefined;
  /** What the first try threw, if this is a second that did not. */
  recovered: readonly unknown[] = NONE;

  constructor(
    /** Handed in, because the kinds import the walk. */
    readonly kinds: Record<NodeKind, Kind>,
    /** The lanes this render was started for. */
    readonly chosen: Lanes,
    /** Those, and the ones entangled to them. Grows inside an offscreen that has missedLanes some. */
    public lanes: Lanes,
    readonly table: ContextTable,
    /** Go on to the siblings of a suspended component, so that they start loading too. */
    public isPrewarming: boolean,
    /** The serial of the newest update that it sees. */
    readonly lastSerial: number,
    /** It pauses for a promise only after this many, having paused for the earlier ones already. */
    private readonly pauseAfter: number,
  ) {}

  contextValue(context: Context): unknown {
    if (this.provided?.has(context)) return this.provided.get(context);
    return this.table.has(context) ? this.table.get(context) : defaultValueOf(context);
  }

  isOutdated(reads: readonly ContextRead[]): boolean {
    for (const { context, value } of reads) if (!is(this.contextValue(context), value)) return true;
    return false;
  }

  noteError(error: unknown): void {
    this.errors = [...this.errors, error];
  }

  /** Notes that a node's updates came to nothing, so it need not wait for the commit to be at rest. */
  bailOut(node: Node): void {
    if (this.pauseAfter !== Infinity) (this.bailedOut ??= new Map()).set(node, node.lanes);
    node.lanes &= ~this.lanes;
  }

  /** Returns what takes the value back. */
  provide(context: Context, value: unknown, changed: boolean): () => void {
    const provided = (this.provided ??= new Map());
    const outer = this.contextValue(context);
    provided.set(context, value);
    if (changed) (this.changedContexts ??= []).push(context);
    return () => {
      provided.set(context, outer);
      if (changed) this.changedContexts!.pop();
    };
  }

  /** Notes that the component being rendered waits for `promise`. Returns what to throw. */
  suspend(promise: Thenable): Suspension {
    this.unclaimed = [...this.unclaimed, promise];
    this.awaited = [...this.awaited, promise];
    if (!this.fallbackIsHarmless) {
      this.wouldHideContent = true;
      // A transition will show no fallback, so there is no hurry.
      if (!this.skippedSiblings && areTransitions(this.chosen)) this.isPrewarming = true;
    }
    if (!this.isPrewarming) this.skippedSiblings = true;
    return new Suspension();
  }

  /** An error in the lane of an open action is shown when the action ends, like the lane's updates. */
  postponeError(): Suspension | undefined {
    const { openActions } = testState;
    return firstOf(this.chosen) === openActions?.lane ? this.suspend(openActions.done) : undefined;
  }

  /** The value of a promise, as `use` reads it. */
  unwrap(promise: Thenable): unknown {
    this.uses++;
    const isNew = typeof promise.status !== 'string';
    if (isNew) track(promise);
    else if (promise.status !== 'fulfilled' && promise.status !== 'rejected') promise.then(noop, noop);
    if (promise.status === 'fulfilled') return promise.value;
    if (promise.status === 'rejected') throw promise.reason;
    this.metNewPromise ||= isNew;
    if (this.uses <= this.pauseAfter) throw this.suspend(promise);
    // To go on, the pass starts again from the top, and must find the same work.
    this.bailedOut?.forEach((lanes, node) => (node.lanes |= lanes));
    throw new Pause();
  }
}

function track(promise: Thenable): void {
  const record = (fields: Partial<Thenable>): void => {
    if (promise.status === 'pending') Object.assign(promise, fields);
  };
  promise.status = 'pending';
  promise.then(
    (value) => record({ status: 'fulfilled', value }),
    (reason) => record({ status: 'rejected', reason }),
  );
}
