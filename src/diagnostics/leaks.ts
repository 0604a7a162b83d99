import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionalModule } from '../env/node';
import { isHostFrame } from '../env/host-frames';
import { listenerOwners, ListenerTracker } from '../env/listeners';
import { isSpy, watchTimer } from '../env/watching';
import { isObject } from '../env/values';
import { patch, releasePatches, retainPatches, type Interceptor } from '../env/patches';
import { captureSite, foreignFrames, type Site } from '../env/stack';
import type { EffectCall, Observer } from '../runtime/model/observer';
import { leakError, type Leak } from './wait-errors';

interface Timer extends Leak {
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

/** Runs work whose timers are no leak of any hook's. */
export const unwatched = <R>(run: () => R): R => asOwner(null, run);

function currentOwner(): LeakDetector | undefined {
  const owner = storage ? storage.getStore() : current;
  return owner && detectors.has(owner) ? owner : undefined;
}

/** Tracks the timers and listeners that one hook's effects start. */
export class LeakDetector implements Observer {
  readonly timers = new Set<Timer>();
  readonly listeners = new ListenerTracker();

  /** The place of each timer's and listener's site in the order of starting, in which the error lists them. */
  private readonly starts = new WeakMap<Site, number>();
  private started = 0;

  captureStart(): Site {
    const site = captureSite();
    this.starts.set(site, this.started++);
    return site;
  }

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
    const timers = [...this.timers].filter((timer) => timer.isAlive());
    const listeners = this.listeners.alive.map((listener) => ({ ...listener, site: listener.site! }));
    const leaks = [...timers, ...listeners].filter((leak) => !isHosts(leak));
    leaks.sort((a, b) => this.starts.get(a.site)! - this.starts.get(b.site)!);
    for (const timer of this.timers) timer.release?.();
    this.timers.clear();
    this.listeners.forget();
    for (const leak of leaks) leak.stop();
    return leaks.length ? leakError(leaks) : undefined;
  }
}

/** Whether jsdom or Node started it for its own ends, in a call that the hook made. */
function isHosts({ site }: Leak): boolean {
  return isHostFrame(foreignFrames(site));
}

function timerStopper(family: string): Interceptor {
  return (original, self, args) => {
    const identity = timerIdentity(family, args[0]);
    for (const { timers } of detectors) {
      for (const timer of timers) {
        if (timer.identity.some((part, index) => part !== identity[index])) continue;
        timers.delete(timer);
        timer.release?.();
      }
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
      if (name !== 'setInterval') owner!.timers.delete(timer);
      return asOwner(owner!, () => (callback as () => unknown).apply(this, given as []));
    }
    // A spy must see the hook's own callback, so then we learn in another way whether the timer has fired.
    const watch = isSpy(original) ? watchTimer(name, original) : undefined;
    const handle = original.call(self, watch ? callback : tracked, ...rest);
    const witness = asOwner(null, () => watch?.(handle, Number(rest[0]) || 0));
    const timer: Timer = {
      call: family === 'frame' ? `${name}(…)` : `${name}(…, ${Number(rest[0] ?? 0)})`,
      site: owner.captureStart(),
      identity: timerIdentity(family, handle),
      isAlive: () => !(isObject(handle) && handle._destroyed) && !witness?.hasFired(),
      stop: () => stop(handle),
      release: witness?.release,
    };
    owner.timers.add(timer);
    return handle;
  };
}

const addListener: Interceptor = (original, self, args) => {
  const owner = currentOwner();
  const site = owner?.captureStart();
  return asOwner(null, () => {
    owner?.listeners.noteAdded(self, args, site);
    return original.apply(self, args);
  });
};

const removeListener: Interceptor = (original, self, args) => {
  for (const { listeners } of detectors) listeners.noteRemoved(self, args);
  return original.apply(self, args);
};

function patchGlobals(): void {
  for (const [start, stop, family] of [
    ['setTimeout', 'clearTimeout', 'timer'],
    ['setInterval', 'clearInterval', 'timer'],
    ['requestAnimationFrame', 'cancelAnimationFrame', 'frame'],
  ] as const) {
    patch(globalThis, start, timerStarter(start, family, stop));
    patch(globalThis, stop, timerStopper(family));
  }
  for (const owner of listenerOwners()) {
    patch(owner, 'addEventListener', addListener);
    patch(owner, 'removeEventListener', removeListener);
  }
}
