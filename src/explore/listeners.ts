import { captureSite, isObject, listenerIdentity, listenerOwners, watchListener } from '../core';
import type { Site } from '../env/stack';
import type { Swap } from './sandbox';

type Method = (...args: unknown[]) => unknown;

interface Listener {
  identity: unknown[];
  what: string;
  site: Site | undefined;
  isAlive(): boolean;
  remove(): void;
}

/** The event listeners that a run has added and not removed. */
export class Listeners {
  keepsSites = false;
  private added: Listener[] = [];

  get left(): Listener[] {
    return this.added.filter((listener) => listener.isAlive());
  }

  /** With `removes`, takes them off too, so that they do not hear the next run's events. */
  forget(removes: boolean): void {
    if (removes) for (const listener of this.left) listener.remove();
    this.added = [];
  }

  *swaps(): Generator<Swap> {
    const watching = (original: Method, note: (self: unknown, args: unknown[]) => void): Method =>
      new Proxy(original, { apply: (target, self, args) => (note(self, args), Reflect.apply(target, self, args)) });
    for (const owner of listenerOwners()) {
      yield [
        owner,
        'addEventListener',
        watching(owner.addEventListener as Method, (self, args) => this.add(self, args)),
      ];
      yield [
        owner,
        'removeEventListener',
        watching(owner.removeEventListener as Method, (self, args) => this.drop(self, args)),
      ];
    }
  }

  private drop(self: unknown, args: unknown[]): void {
    const identity = listenerIdentity(self, args);
    this.added = this.added.filter((each) => each.identity.some((part, index) => part !== identity[index]));
  }

  private add(self: unknown, args: unknown[]): void {
    const identity = listenerIdentity(self, args);
    const [target, type, listener, capture] = identity as [EventTarget, string, EventListener | null, boolean];
    // A signal goes with its request, listeners and all.
    if (!listener || 'aborted' in target) return;
    this.drop(self, args);
    const { once, signal } = (isObject(args[2]) ? args[2] : {}) as AddEventListenerOptions;
    const witness = once ? watchListener(target, type, capture) : undefined;
    this.added.push({
      identity,
      what: `addEventListener(${JSON.stringify(type)}, …)`,
      site: this.keepsSites ? captureSite() : undefined,
      isAlive: () => !signal?.aborted && !witness?.hasFired(),
      remove: () => (witness?.release?.(), target.removeEventListener(type, listener, { capture })),
    });
  }
}
