import type { Site } from './stack';
import { isObject } from './values';
import { watchListener, type Witness } from './watching';

export interface Listener {
  readonly target: EventTarget;
  readonly type: string;
  readonly callback: object;
  /** The call that added it, as it would be written. */
  readonly call: string;
  readonly site: Site | undefined;
  stop(): void;
}

interface Tracked extends Listener {
  readonly identity: unknown[];
  readonly signal: AbortSignal | undefined;
  readonly witness: Witness | undefined;
}

/** What a call to remove a listener must name. */
function identityOf(self: unknown, [type, listener, options]: unknown[]): unknown[] {
  return [self ?? globalThis, String(type), listener, !!(isObject(options) ? options.capture : options)];
}

function isAlive({ target, signal, witness }: Tracked): boolean {
  // An AbortSignal fires once in its life.
  return !witness?.hasFired() && !signal?.aborted && !(target as AbortSignal).aborted;
}

/** Is told of calls of `addEventListener` and `removeEventListener`, and knows which listeners are still there. */
export class ListenerTracker {
  private tracked: Tracked[] = [];

  get alive(): Listener[] {
    return this.tracked.filter(isAlive);
  }

  /** Call it before the listener is added, in case that one stops propagation. */
  noteAdded(self: unknown, args: unknown[], site: Site | undefined): void {
    const identity = identityOf(self, args);
    const [target, type, listener, capture] = identity as [EventTarget, string, EventListener | null, boolean];
    // Adding the same listener twice adds one.
    if (!listener || this.matching(identity).some(isAlive)) return;
    const { once, signal } = (isObject(args[2]) ? args[2] : {}) as AddEventListenerOptions;
    this.tracked.push({
      identity,
      target,
      type,
      callback: listener,
      site,
      signal,
      call: `addEventListener(${JSON.stringify(type)}, …)`,
      witness: once ? watchListener(target, type, capture) : undefined,
      stop: () => target.removeEventListener(type, listener, { capture }),
    });
  }

  noteRemoved(self: unknown, args: unknown[]): void {
    const removed = this.matching(identityOf(self, args));
    this.tracked = this.tracked.filter((each) => !removed.includes(each));
    for (const { witness } of removed) witness?.release?.();
  }

  forget(): void {
    for (const { witness } of this.tracked.splice(0)) witness?.release?.();
  }

  private matching(identity: unknown[]): Tracked[] {
    return this.tracked.filter((each) => each.identity.every((part, index) => part === identity[index]));
  }
}

/** The objects that hold `addEventListener`. Under jsdom there are two families of targets, and a window with its own. */
export function listenerOwners(): Set<EventTarget> {
  const owners = new Set<EventTarget>();
  for (let owner of [
    globalThis,
    globalThis.document,
    globalThis.EventTarget?.prototype,
    globalThis.AbortSignal?.prototype,
  ] as Array<object | null>) {
    while (owner && !Object.hasOwn(owner, 'addEventListener')) owner = Object.getPrototypeOf(owner) as object | null;
    if (owner) owners.add(owner as EventTarget);
  }
  return owners;
}
