// Learns what a hook makes use of, so that its test is given just that.
import type { Channel } from '../world/channels';

const FAKES = [
  'WebSocket',
  'EventSource',
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
  'matchMedia',
] as const;

/** Installs the fakes, and tells of each use of one. */
export function watchFakes(install: () => void, onUse: (channel: Channel) => void): void {
  const before = FAKES.map((name): unknown => Reflect.get(globalThis, name));
  install();
  FAKES.forEach((name, index) => {
    const fake: unknown = Reflect.get(globalThis, name);
    if (fake === before[index] || typeof fake !== 'function') return;
    const watched = new Proxy(fake, {
      apply(target, self, args) {
        onUse(name);
        return Reflect.apply(target, self, args) as unknown;
      },
      construct(target, args, newTarget) {
        onUse(name);
        return Reflect.construct(target, args, newTarget) as object;
      },
    });
    for (const owner of new Set([globalThis, globalThis.window ?? globalThis])) Reflect.set(owner, name, watched);
  });
}

/** How many listeners of each type are added to the window, the document and its elements during `work`. */
export async function countListeners(work: () => Promise<unknown>): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const owners = new Set([globalThis, window, document, window.HTMLElement.prototype] as EventTarget[]);
  const undoings = [...owners].map((owner) => {
    const add = owner.addEventListener;
    const wasOwn = Object.hasOwn(owner, 'addEventListener');
    owner.addEventListener = new Proxy(add, {
      apply(target, self, args: Parameters<typeof add>) {
        counts.set(args[0], (counts.get(args[0]) ?? 0) + 1);
        return Reflect.apply(target, self, args) as unknown;
      },
    });
    return () => (wasOwn ? (owner.addEventListener = add) : Reflect.deleteProperty(owner, 'addEventListener'));
  });
  try {
    await work();
    return counts;
  } finally {
    for (const undo of undoings) undo();
  }
}
