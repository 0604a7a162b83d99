import { is, NONE, noop } from '../../env/values';
import { lastSerial } from '../update/queue';
import { defaultValueOf, type Context } from '../../react/elements';
import { areTransitions, firstOf, HIDDEN, type Lanes } from '../model/lanes';
import type { ContextRead, Node, NodeKind } from '../model/node';
import type { ContextTable } from '../model/root';
import { testState } from '../model/test-state';
import type { Thenable } from '../model/thenable';
import type { Draft, Kind } from './draft';

/** Thrown through a component that has to wait. */
export class Suspension {
  readonly message = 'The hook is suspended. Code that catches this must throw it again.';
}

/** Ends a render that is in no hurry, to give a promise one task in which to resolve. */
export class Pause extends Suspension {}

/** One walk of the tree. Nothing it makes is kept unless it is committed. */
export class Pass {
  /** `concurrent` may pause for a promise, `urgent` stops once it only prewarms, and `blocking` does neither. */
  manner: 'concurrent' | 'urgent' | 'blocking' = 'blocking';
  /** The first draft, and the one to visit next. */
  top!: Draft;
  next: Draft | undefined = undefined;
  pausedOn: Thenable | undefined = undefined;
  /** The serial of the newest update that it sees. */
  readonly lastSerial = lastSerial;
  /** Go on to the siblings of a suspended component, so that they start loading too. */
  isPrewarming = false;

  /** Contexts whose provider, somewhere above, has a new value. */
  changedContexts: Context[] | undefined = undefined;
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
  /** Other lanes that the nodes visited so far have work in, and whether there were any when it came to that. */
  skippedLanes: Lanes = 0;
  blocksOtherLanes = false;
  /** A suspension left its siblings unrendered, and whether its boundary is to prewarm them after the commit. */
  skippedSiblings = false;
  owesPrewarm = false;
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
    /** Those, and the ones entangled with them. Grows inside an offscreen that has missed some. */
    public lanes: Lanes,
    readonly table: ContextTable,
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

  get rendersSiblings(): boolean {
    return this.isPrewarming || (this.chosen & HIDDEN) !== 0;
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
  suspend(promise: Thenable, hasPaused = false): Suspension {
    this.unclaimed = [...this.unclaimed, promise];
    this.awaited = [...this.awaited, promise];
    if (!this.fallbackIsHarmless) {
      this.wouldHideContent = true;
      const skipped = this.skippedLanes | (this.next?.node.alternateLanes ?? 0);
      this.blocksOtherLanes ||= (skipped & ~this.lanes & ~HIDDEN) !== 0;
      // No fallback will be shown, so there is no hurry.
      if (!this.skippedSiblings && (areTransitions(this.chosen) || !this.boundaries)) this.isPrewarming = true;
    }
    this.skippedSiblings ||= !this.rendersSiblings;
    this.owesPrewarm = !this.rendersSiblings && !hasPaused;
    return new Suspension();
  }

  /** After a pause: calls the component again if its promise has settled, and otherwise suspends it. */
  resume(draft: Draft): void {
    const promise = this.pausedOn!;
    this.pausedOn = undefined;
    const isSettled = promise.status === 'fulfilled' || promise.status === 'rejected';
    if (!isSettled || this.manner !== 'concurrent') throw this.suspend(promise, true);
    draft.replay!();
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
    if (this.manner !== 'concurrent') throw this.suspend(promise);
    this.pausedOn = promise;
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
