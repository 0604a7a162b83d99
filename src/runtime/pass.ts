import { is, noop } from '../env/values';
import { defaultValueOf, type Context } from '../react/elements';
import { DEFERRED, TRANSITIONS, type Batches } from './batches';
import type { ContextRead, Node } from './node';
import type { Tracked } from './outcome';

export type ContextTable = ReadonlyMap<Context, unknown>;

/** Thrown through a component that has to wait. */
export class Suspension {
  readonly message = 'The hook is suspended. Code that catches this must throw it again.';
}

/** Ends a render that met a new promise, to give it a moment in case it has already resolved. */
export class Pause extends Suspension {}

/** One walk of the tree. Nothing it makes is kept unless it is committed. */
export class Pass {
  /** Contexts whose provider, somewhere above, has a new value. */
  readonly changedContexts: Context[] = [];
  private provided: Map<Context, unknown> | undefined;

  /** How many enclosing boundaries could show a fallback. */
  boundaries = 0;
  /** Whether one of them has no content on screen to lose. */
  fallbackIsHarmless = false;
  /** Whether this part of the tree was hidden at the last commit. */
  revealing = false;

  /** Promises that were thrown and that no boundary has taken yet. */
  readonly unclaimed: Tracked[] = [];
  readonly awaited: Tracked[] = [];
  /** A fallback would replace content on screen. */
  wouldHideContent = false;
  skippedSiblings = false;
  /** A promise that `use` had not seen before. */
  newPromise: Tracked | undefined;
  /** Batches that this render asks for: to catch up a deferred value, to warm up a boundary. */
  deferral: Batches = 0;
  deferrals = 0;
  warmUp: Batches = 0;
  /** What components threw, caught by a boundary or not, and the last one that did. */
  readonly errors: unknown[] = [];
  thrower: Node | undefined;

  constructor(
    /** The batches this render was started for. */
    readonly chosen: Batches,
    /** Those, and the ones tied to them. Grows inside a gate that has missed some. */
    public batches: Batches,
    readonly table: ContextTable,
    /** Go on to the siblings of a suspended component, so that they start loading too. */
    public warming: boolean,
    readonly mayPause: boolean,
  ) {}

  contextValue(context: Context): unknown {
    if (this.provided?.has(context)) return this.provided.get(context);
    return this.table.has(context) ? this.table.get(context) : defaultValueOf(context);
  }

  isOutdated(reads: readonly ContextRead[]): boolean {
    for (const { context, value } of reads) if (!is(this.contextValue(context), value)) return true;
    return false;
  }

  /** Returns what takes the value back. */
  provide(context: Context, value: unknown, changed: boolean): () => void {
    const provided = (this.provided ??= new Map());
    const outer = this.contextValue(context);
    provided.set(context, value);
    if (changed) this.changedContexts.push(context);
    return () => {
      provided.set(context, outer);
      if (changed) this.changedContexts.pop();
    };
  }

  /** Notes that the component being rendered waits for `promise`. Returns what to throw. */
  suspend(promise: Tracked): Suspension {
    this.unclaimed.push(promise);
    this.awaited.push(promise);
    if (!this.fallbackIsHarmless) {
      this.wouldHideContent = true;
      // No fallback is about to be shown, so there is no hurry.
      const inTransition = !(this.chosen & ~(TRANSITIONS | DEFERRED));
      if (!this.skippedSiblings && (inTransition || !this.boundaries)) this.warming = true;
    }
    if (!this.warming) this.skippedSiblings = true;
    return new Suspension();
  }

  /** The value of a promise, as `use` reads it. */
  unwrap(promise: Tracked): unknown {
    const isNew = typeof promise.status !== 'string';
    if (isNew) track(promise);
    else if (promise.status !== 'fulfilled' && promise.status !== 'rejected') promise.then(noop, noop);
    if (promise.status === 'fulfilled') return promise.value;
    if (promise.status === 'rejected') throw promise.reason;
    if (isNew) this.newPromise = promise;
    throw isNew && this.mayPause ? new Pause() : this.suspend(promise);
  }
}

function track(promise: Tracked): void {
  promise.status = 'pending';
  promise.then(
    (value) => promise.status === 'pending' && Object.assign(promise, { status: 'fulfilled', value }),
    (reason) => promise.status === 'pending' && Object.assign(promise, { status: 'rejected', reason }),
  );
}
