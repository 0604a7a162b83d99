import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionalModule } from '../env/node';
import { isHostFrame } from '../env/host-frames';
import { isSpy, listenerIdentity, listenerOwners, watchListener, watchTimer } from '../env/watching';
import { isObject } from '../env/values';
import { patch, releasePatches, retainPatches, type Interceptor } from '../env/patches';
import { captureSite, foreignFrames } from '../env/stack';
import type { EffectCall, Observer } from '../runtime/model/observer';
import { leakError, type Leak } from './wait-errors';

interface Resource extends Leak {
  /** What a call to stop it must name. */
  identity: unknown[];
  isAlive(): boolean;
  stop(): void;
  /** Undoes whatever watching it took. */
  release?(): void;
}

const detectors = new Set<LeakDetector>();

// Node can follow an effect through its awaits. Elsewhere we follow it only into its timers' callbacks.
let storage: AsyncLocalStorage<LeakDetector | null> | undefined;
let current: LeakDetector | null = null;

function asOwner<R>(owner: LeakDetector | null, run: () => R): R {
  if (!detectors.size) return run();
  if (storage) return storage.run(owner, run);
  const outer = current;
  current = owner;
  try {
    return run();
  } finally {
    current = outer;
  }
}

function currentOwner(): LeakDetector | undefined {
  const owner = storage ? storage.getStore() : current;
  return owner && detectors.has(owner) ? owner : undefined;
}

/** Tracks the timers and listeners that one hook's effects start. */
export class LeakDetector implements Observer {
  readonly resources = new Set<Resource>();

  aroundEffect({ node }: EffectCall, run: () => unknown): unknown {
    if (!detectors.has(this)) {
      const hooks = optionalModule<typeof import('node:async_hooks')>('async_hooks');
      if (hooks?.AsyncLocalStorage) storage ??= new hooks.AsyncLocalStorage();
      detectors.add(this);
      retainPatches();
    }
    // Each time, because the test may have switched between real and fake timers.
    patchGlobals();
    return asOwner(node.isSubject ? this : null, run);
  }

  /** Stops watching, stops what leaked, and returns an error that lists it. */
  finish(): Error | undefined {
    if (!detectors.delete(this)) return undefined;
    releasePatches();
    if (!detectors.size) storage?.disable();
    const leaks = [...this.resources].filter((resource) => resource.isAlive() && !isHosts(resource));
    for (const resource of this.resources) resource.release?.();
    for (const leak of leaks) leak.stop();
    this.resources.clear();
    return leaks.length ? leakError(leaks) : undefined;
  }
}

/** Whether jsdom or Node started it for its own ends, in a call that the hook made. */
function isHosts({ site }: Resource): boolean {
  return isHostFrame(foreignFrames(site));
}

function matching(identity: unknown[]): Array<[LeakDetector, Resource]> {
  return [...detectors].flatMap((detector) =>
    [...detector.resources]
      .filter((resource) => resource.identity.every((part, index) => part === identity[index]))
      .map((resource): [LeakDetector, Resource] => [detector, resource]),
  );
}

function stopper(identify: (self: unknown, args: unknown[]) => unknown[]): Interceptor {
  return (original, self, args) => {
    for (const [detector, resource] of matching(identify(self, args))) {
      detector.resources.delete(resource);
      resource.release?.();
    }
    return original.apply(self, args);
  };
}

/** Node's handles are objects, which can also be cleared by their number. */
function timerIdentity(family: string, handle: unknown): unknown[] {
  return [family, Number(handle) || handle];
}

function timerStarter(name: string, family: string, stopName: string): Interceptor {
  return (original, self, args) => {
    const owner = currentOwner();
    const [callback, ...rest] = args;
    if (!owner || typeof callback !== 'function') return original.apply(self, args);
    const stop = (globalThis as unknown as Record<string, (handle: unknown) => void>)[stopName]!;
    function tracked(this: unknown, ...given: unknown[]): unknown {
      if (name !== 'setInterval') owner!.resources.delete(resource);
      return asOwner(owner!, () => (callback as () => unknown).apply(this, given as []));
    }
    // A spy must see the hook's own callback, so then we learn in another way whether the timer has fired.
    const watch = isSpy(original) ? watchTimer(name, original) : undefined;
    const handle = original.call(self, watch ? callback : tracked, ...rest);
    const witness = asOwner(null, () => watch?.(handle, Number(rest[0]) || 0));
    const resource: Resource = {
      call: family === 'frame' ? `${name}(…)` : `${name}(…, ${Number(rest[0] ?? 0)})`,
      site: captureSite(),
      identity: timerIdentity(family, handle),
      isAlive: () => !(isObject(handle) && handle._destroyed) && !witness?.hasFired(),
      stop: () => stop(handle),
      release: witness?.release,
    };
    owner.resources.add(resource);
    return handle;
  };
}

const addListener: Interceptor = (original, self, args) => {
  const owner = currentOwner();
  const identity = listenerIdentity(self, args);
  const [target, type, listener, capture] = identity as [EventTarget, string, EventListener | null, boolean];
  const add = (...given: unknown[]): unknown => asOwner(null, () => original.apply(self, given));
  // Adding the same listener twice adds one.
  if (!owner || !listener || matching(identity).some(([, known]) => known.isAlive())) return add(...args);

  const { once, signal } = (isObject(args[2]) ? args[2] : {}) as AddEventListenerOptions;
  // First in line, in case the listener stops propagation.
  const witness = once ? asOwner(null, () => watchListener(target, type, capture)) : undefined;
  const result = add(...args);
  owner.resources.add({
    call: `addEventListener(${JSON.stringify(type)}, …)`,
    site: captureSite(),
    identity,
    // An AbortSignal fires once in its life.
    isAlive: () => !witness?.hasFired() && !signal?.aborted && !(target as AbortSignal).aborted,
    stop: () => target.removeEventListener(type, listener, { capture }),
    release: witness?.release,
  });
  return result;
};

function patchGlobals(): void {
  for (const [start, stop, family] of [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
  ] as const) {
    patch(globalThis, start, timerStarter(start, family, stop));
    patch(
      globalThis,
      stop,
      stopper((_, [handle]) => timerIdentity(family, handle)),
    );
  }
  for (const owner of listenerOwners()) {
    patch(owner, 'addEventListener', addListener);
    patch(owner, 'removeEventListener', stopper(listenerIdentity));
  }
}
