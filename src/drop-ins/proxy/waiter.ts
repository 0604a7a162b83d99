import { isObject, isThenable, located, realTimer } from '../../core';
import { AlreadyExecutedError } from './errors';

/** `async` is false for a render that a call of the proxied hook made itself. */
export type UpdateEvent = { async: boolean; error?: undefined } | { error: Error; async?: undefined };

export interface Observer<T> {
  next?(value: T): void;
  error?(error: unknown): void;
  complete?(): void;
}

/** A standard interop observable: RxJS takes it with `from(updates)`. */
export interface Subscribable<T> {
  subscribe(observer: Observer<T> | ((value: T) => void)): { unsubscribe(): void };
}

/** Says when it is met or has failed, and returns what stops it. */
type Condition = (met: () => void, failed: (error: unknown) => void) => () => void;

/** The updates since a wait began. A late subscriber gets them all. */
export class Updates implements Subscribable<UpdateEvent> {
  private readonly past: UpdateEvent[] = [];
  private readonly observers = new Set<Observer<UpdateEvent>>();

  constructor() {
    const key = (Symbol as { observable?: symbol }).observable ?? '@@observable';
    Object.assign(this, { [key]: () => this });
  }

  emit(event: UpdateEvent): void {
    this.past.push(event);
    for (const observer of [...this.observers]) observer.next?.(event);
  }

  subscribe(given: Observer<UpdateEvent> | ((event: UpdateEvent) => void)): { unsubscribe(): void } {
    const observer = typeof given === 'function' ? { next: given } : given;
    this.observers.add(observer);
    for (const event of [...this.past]) observer.next?.(event);
    return { unsubscribe: () => void this.observers.delete(observer) };
  }
}

function firstValueOf(source: unknown): Condition {
  return (met, failed) => {
    if (isObject(source) && typeof source.subscribe === 'function') {
      const subscription = (source as unknown as Subscribable<unknown>).subscribe({
        next: met,
        error: failed,
        complete: met,
      });
      return () => subscription.unsubscribe();
    }
    if (isThenable(source)) source.then(met, failed);
    else met();
    return () => {};
  };
}

/** What the waiter needs of the proxy it belongs to. */
export interface WaitHost {
  updates: Updates;
  /** Runs the wait, and flushes when it is over. */
  run(wait: (onEnd: (stop: () => void) => void) => Promise<void>): Promise<void>;
}

/** A promise with conditions chained on. With none, it waits for updates to stop for 3 ms. */
export class UpdateWaiter extends Promise<void> {
  private readonly conditions: Condition[] = [];
  private needsAll = true;
  private started = false;
  private action: (() => unknown) | undefined;
  private updates!: Updates;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  /** @internal */
  static start({ updates, run }: WaitHost): UpdateWaiter {
    const waiter: UpdateWaiter = new UpdateWaiter((resolve) =>
      resolve(run((onEnd) => Promise.resolve().then(() => waiter.wait(onEnd)))),
    );
    waiter.updates = updates;
    return waiter;
  }

  /** Waits for what `create` returns: a promise, or the first value of an observable. */
  addWaiter(create: (updates: Subscribable<UpdateEvent>) => unknown): this {
    return this.add(() => firstValueOf(create(this.updates)));
  }

  /** Waits for an update, then until there has been none for `ms` of real time. */
  debounce(ms = 3): this {
    return this.add(() => (met) => {
      let cancel = (): void => {};
      const { unsubscribe } = this.updates.subscribe((event) => {
        if (!event.async) return;
        cancel();
        cancel = realTimer(met, ms);
      });
      return () => {
        cancel();
        unsubscribe();
      };
    });
  }

  updateCount(count = 1): this {
    return this.add(() => (met) => {
      let seen = 0;
      return this.updates.subscribe((event) => void (event.async && ++seen === count && met())).unsubscribe;
    });
  }

  /** Runs `action` before the wait begins. */
  act(action: () => unknown): this {
    if (this.action) console.warn('act() was called twice on one waiter. Only the last function will run.');
    this.action = action;
    return this;
  }

  waitAll(): this {
    this.needsAll = true;
    return this;
  }

  waitRace(): this {
    this.needsAll = false;
    return this;
  }

  private add(create: () => Condition): this {
    if (this.started) throw located(new AlreadyExecutedError());
    this.conditions.push(create());
    return this;
  }

  private async wait(onEnd: (stop: () => void) => void): Promise<void> {
    if (!this.conditions.length) this.debounce();
    this.started = true;
    await this.action?.();
    const start = (condition: Condition): Promise<void> =>
      new Promise((met, failed) => onEnd(condition(() => met(), failed)));
    const noError = start(
      (_, failed) => this.updates.subscribe((event) => void ('error' in event && failed(event.error))).unsubscribe,
    );
    const conditions = this.conditions.map(start);
    await Promise.race([noError, this.needsAll ? Promise.all(conditions) : Promise.race(conditions)]);
  }
}
