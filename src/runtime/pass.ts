import { is, NONE, noop } from '../env/values';
import { defaultValueOf, type Context } from '../react/elements';
import { DEFERRED, firstOf, openActions, TRANSITIONS, type Batches } from './batches';
import type { ContextRead, Node } from './node';
import type { Tracked } from './outcome';

export type ContextTable = ReadonlyMap<Context, unknown>;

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
  private bailedOut: Map<Node, Batches> | undefined = undefined;
  private provided: Map<Context, unknown> | undefined = undefined;

  /** How many enclosing boundaries could show a fallback. */
  boundaries = 0;
  /** Whether one of them has no content on screen to lose. */
  fallbackIsHarmless = false;
  /** Whether this part of the tree was hidden at the last commit. */
  revealing = false;

  /** Promises that were thrown and that no boundary has taken yet. */
  unclaimed: readonly Tracked[] = NONE;
  awaited: readonly Tracked[] = NONE;
  /** A fallback would replace content on screen. */
  wouldHideContent = false;
  /** A suspension was not followed by warming, and whether that left any sibling unrendered. */
  cutShort = false;
  leftSiblings = false;
  /** Whether `use` waited for a promise that it had not seen before. */
  metNewPromise = false;
  /** How many promises `use` has been given. */
  uses = 0;
  /** Batches that this render asks for: to catch up a deferred value, to warm up a boundary. */
  deferral: Batches = 0;
  deferrals = 0;
  warmUp: Batches = 0;
  /** What components threw, caught by a boundary or not, and the last one that did. */
  errors: readonly unknown[] = NONE;
  thrower: Node | undefined = undefined;
  /** What the first try threw, if this is a second that did not. */
  recovered: readonly unknown[] = NONE;

  constructor(
    /** The batches this render was started for. */
    readonly chosen: Batches,
    /** Those, and the ones tied to them. Grows inside a gate that has missed some. */
    public batches: Batches,
    readonly table: ContextTable,
    /** Go on to the siblings of a suspended component, so that they start loading too. */
    public warming: boolean,
    /** The serial of the newest update that it sees. */
    readonly horizon: number,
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
    if (this.pauseAfter !== Infinity) (this.bailedOut ??= new Map()).set(node, node.pending);
    node.pending &= ~this.batches;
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
  suspend(promise: Tracked): Suspension {
    this.unclaimed = [...this.unclaimed, promise];
    this.awaited = [...this.awaited, promise];
    if (!this.fallbackIsHarmless) {
      this.wouldHideContent = true;
      // A transition will show no fallback, so there is no hurry.
      if (!this.cutShort && !(this.chosen & ~(TRANSITIONS | DEFERRED))) this.warming = true;
    }
    if (!this.warming) this.cutShort = true;
    return new Suspension();
  }

  /** An error in the batch of an open action is shown when the action ends, like the batch's updates. */
  postponeError(): Suspension | undefined {
    return firstOf(this.chosen) === openActions?.batch ? this.suspend(openActions.done) : undefined;
  }

  /** The value of a promise, as `use` reads it. */
  unwrap(promise: Tracked): unknown {
    this.uses++;
    const isNew = typeof promise.status !== 'string';
    if (isNew) track(promise);
    else if (promise.status !== 'fulfilled' && promise.status !== 'rejected') promise.then(noop, noop);
    if (promise.status === 'fulfilled') return promise.value;
    if (promise.status === 'rejected') throw promise.reason;
    this.metNewPromise ||= isNew;
    if (this.uses <= this.pauseAfter) throw this.suspend(promise);
    // To go on, the pass starts again from the top, and must find the same work.
    this.bailedOut?.forEach((pending, node) => (node.pending |= pending));
    throw new Pause();
  }
}

function track(promise: Tracked): void {
  const record = (fields: Partial<Tracked>): void => {
    if (promise.status === 'pending') Object.assign(promise, fields);
  };
  promise.status = 'pending';
  promise.then(
    (value) => record({ status: 'fulfilled', value }),
    (reason) => record({ status: 'rejected', reason }),
  );
}
