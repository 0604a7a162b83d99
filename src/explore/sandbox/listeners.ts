import { captureSite, foreignFrames, listenerOwners, ListenerTracker, packageOf } from '../../core';
import type { Listener } from '../../env/listeners';
import { intercept, type Method, type Swap } from './swaps';

/** The fields by which requests, sockets, readers and elements say what they are doing. */
interface Target extends EventTarget {
  readyState?: unknown;
  isConnected?: boolean;
  paused?: boolean;
  [constant: string]: unknown;
}

const IDLE_STATES = ['UNSENT', 'EMPTY', 'DONE', 'CLOSING', 'CLOSED'];

/** The event listeners that a run has added and not removed. */
export class Listeners {
  keepsSites = false;
  /** How many have been added, in all runs. */
  added = 0;
  private readonly tracker = new ListenerTracker();
  private readonly closed = new WeakSet<object>();
  /** The kinds of target that do not show whether they are closed, and that a run has listened to. */
  private readonly closables = new Set<object>();
  /** The first run that met each element and each callback. An element that two runs meet is the test's, wherever it is. */
  private readonly firstRuns = new WeakMap<object, number>();
  private readonly addedOnce = new WeakSet<object>();
  private run = 0;

  /** `swapNow` makes a swap that lasts until the sandbox is left. */
  constructor(
    private readonly swapNow: (swaps: Iterable<Swap>) => void,
    private readonly onAdd: (type: string, isOnPage: boolean) => void,
  ) {}

  /** Those that can still fire. */
  get left(): Listener[] {
    return this.tracker.alive.filter(
      (listener) => this.canFire(listener.target as Target) && !this.isAddedOnce(listener),
    );
  }

  /** With `removes`, takes them off too, so that they do not hear the next run's events. */
  forget(removes: boolean): void {
    if (removes) for (const listener of this.tracker.alive) listener.stop();
    this.tracker.forget();
    this.run++;
  }

  *swaps(): Generator<Swap> {
    for (const owner of listenerOwners()) {
      yield* intercept(owner, 'addEventListener', (add, self, args) => this.add(add, self, args));
      yield* intercept(owner, 'removeEventListener', (remove, self, args) => {
        this.tracker.noteRemoved(self, args);
        return remove.apply(self, args);
      });
    }
    for (const prototype of this.closables) yield* this.watchClosing(prototype);
  }

  private add(add: Method, self: unknown, args: unknown[]): unknown {
    const target = (self ?? globalThis) as Target;
    this.added++;
    const isOnPage = 'document' in target || 'nodeType' in target;
    this.onAdd(String(args[0]), isOnPage);
    this.tracker.noteAdded(self, args, this.keepsSites ? captureSite() : undefined);
    for (const met of [target, Object(args[1]) as object])
      if (!this.firstRuns.has(met)) this.firstRuns.set(met, this.run);
    const prototype = Object.getPrototypeOf(target) as object;
    const isClosable = ('postMessage' in target || 'close' in target) && !isOnPage;
    if (isClosable && !this.closables.has(prototype)) {
      this.closables.add(prototype);
      this.swapNow(this.watchClosing(prototype));
    }
    return add.apply(self, args);
  }

  private *watchClosing(prototype: object): Generator<Swap> {
    for (const method of ['close', 'terminate']) {
      yield* intercept(prototype, method, (close, self, args) => {
        this.closed.add(self as object);
        return close.apply(self, args);
      });
    }
  }

  /** A package that adds the same function on every mount has only ever added one. Only a run with sites can tell. */
  private isAddedOnce({ callback, site }: Listener): boolean {
    if (site && this.firstRuns.get(callback) !== this.run && packageOf(foreignFrames(site)[0]))
      this.addedOnce.add(callback);
    return this.addedOnce.has(callback);
  }

  private canFire(target: Target): boolean {
    // A signal goes with its request, listeners and all, and so does an upload.
    if ('aborted' in target || target.constructor?.name === 'XMLHttpRequestUpload' || this.closed.has(target))
      return false;
    if (target.isConnected === false) return target.paused === false || this.firstRuns.get(target) !== this.run;
    return typeof target.readyState !== 'number' || !IDLE_STATES.some((state) => target[state] === target.readyState);
  }
}
