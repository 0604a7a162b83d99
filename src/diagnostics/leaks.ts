import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionalModule } from '../env/node';
import { isHostFrame } from '../env/host-frames';
import { listenerOwners, ListenerTracker } from '../env/listeners';
import { isSpy, watchTimer } from '../env/watching';
import { isObject } from '../env/values';
import { patch, releasePatches, retainPatches, type Interceptor } from '../env/patches';
import { captureSite, foreignFrames, type Site } from '../env/stack';
import type { EffectCall, Observer } from '../runtime/model/observer';
import type { SlotCall } from '../source/places';
import { leakError, type Leak } from './wait-errors';

/** The effect that is at work, and who watches it. */
interface Owner {
  detector: LeakDetector;
  effect: SlotCall;
}

interface Timer extends Omit<Leak, 'effect'> {
  /** What a call to stop it must name. */
  identity: unknown[];
  isAlive(): boolean;
  stop(): void;
  /** Undoes whatever watching it took. */
  release?(): void;
}

const detectors = new Set<LeakDetector>();

// Node can follow an effect through its awaits. Elsewhere we follow it only into its timers' callbacks.
let storage: AsyncLocalStorage<Owner | null> | undefined;
let current: Owner | null = null;

function asOwner<R>(owner: Owner | null, run: () => R): R {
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

function currentOwner(): Owner | undefined {
  const owner = storage ? storage.getStore() : current;
  return owner && detectors.has(owner.detector) ? owner : undefined;
}

/** Tracks the timers and listeners that one hook's effects start. */
export class LeakDetector implements Observer {
  readonly timers = new Set<Timer>();
  readonly listeners = new ListenerTracker();

  /** For each timer's and listener's site: its effect, and its place in the order in which the error lists them. */
  private readonly starts = new WeakMap<Site, { effect: SlotCall; rank: number }>();
  private started = 0;

  captureStart(effect: SlotCall): Site {
    const site = captureSite();
    this.starts.set(site, { effect, rank: this.started++ });
    return site;
  }

  aroundEffect({ node, effect }: EffectCall, run: () => unknown): unknown {
    if (!detectors.has(this)) {
      const hooks = optionalModule<typeof import('node:async_hooks')>('async_hooks');
      if (hooks?.AsyncLocalStorage) storage ??= new hooks.AsyncLocalStorage();
      detectors.add(this);
      retainPatches();
    }
    // Each time, because the test may have switched between real and fake timers.
    patchGlobals();
    return asOwner(node.isSubject ? { detector: this, effect: node.callOf(effect) } : null, run);
  }

  /** Stops watching, stops what leaked, and returns an error that lists it. */
  finish(): Error | undefined {
    if (!detectors.delete(this)) return undefined;
    releasePatches();
    if (!detectors.size) storage?.disable();
    const timers = [...this.timers].filter((timer) => timer.isAlive());
    const listeners = this.listeners.alive.map((listener) => ({ ...listener, site: listener.site! }));
    const leaks = [...timers, ...listeners]
      .filter(({ site }) => !isHosts(site))
      .map((leak) => ({ ...leak, ...this.starts.get(leak.site)! }))
      .sort((a, b) => a.rank - b.rank);
    for (const timer of this.timers) timer.release?.();
    this.timers.clear();
    this.listeners.forget();
    for (const leak of leaks) leak.stop();
    return leaks.length ? leakError(leaks) : undefined;
  }
}

/** Whether jsdom or Node started it for its own ends, in a call that the hook made. */
function isHosts(site: Site): boolean {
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
      if (name !== 'setInterval') owner!.detector.timers.delete(timer);
      return asOwner(owner!, () => (callback as () => unknown).apply(this, given as []));
    }
    // A spy must see the hook's own callback, so then we learn in another way whether the timer has fired.
    const watch = isSpy(original) ? watchTimer(name, original) : undefined;
    const handle = original.call(self, watch ? callback : tracked, ...rest);
    const witness = asOwner(null, () => watch?.(handle, Number(rest[0]) || 0));
    const timer: Timer = {
      call: family === 'frame' ? `${name}(…)` : `${name}(…, ${Number(rest[0] ?? 0)})`,
      site: owner.detector.captureStart(owner.effect),
      identity: timerIdentity(family, handle),
      isAlive: () => !(isObject(handle) && handle._destroyed) && !witness?.hasFired(),
      stop: () => stop(handle),
      release: witness?.release,
    };
    owner.detector.timers.add(timer);
    return handle;
  };
}

const addListener: Interceptor = (original, self, args) => {
  const owner = currentOwner();
  const site = owner?.detector.captureStart(owner.effect);
  return asOwner(null, () => {
    owner?.detector.listeners.noteAdded(self, args, site);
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
