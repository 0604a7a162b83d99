// Learns what a hook makes use of, so that its test is given just that.
import type { Channel } from '../../world/channels';

const FAKES = [
  'WebSocket',
  'EventSource',
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
  'matchMedia',
] as const;

/** Installs the fakes, and tells of each use of one. */
export function watchFakes(install: () => void, onUse: (channel: Channel, args: unknown[]) => void): void {
  const before = FAKES.map((name): unknown => Reflect.get(globalThis, name));
  install();
  FAKES.forEach((name, index) => {
    const fake: unknown = Reflect.get(globalThis, name);
    if (fake === before[index] || typeof fake !== 'function') return;
    const watched = new Proxy(fake, {
      apply(target, self, args) {
        onUse(name, args);
        return Reflect.apply(target, self, args) as unknown;
      },
      construct(target, args, newTarget) {
        onUse(name, args);
        return Reflect.construct(target, args, newTarget) as object;
      },
    });
    for (const owner of new Set([globalThis, globalThis.window ?? globalThis])) Reflect.set(owner, name, watched);
  });
}

type AddArguments = Parameters<EventTarget['addEventListener']>;

/** Tells of each listener that is added to these. Returns what ends that. */
export function watchListeners(
  owners: EventTarget[],
  onAdd: (owner: EventTarget, args: AddArguments) => void,
): () => void {
  const undoings = [...new Set(owners)].map((owner) => {
    const add = owner.addEventListener;
    const wasOwn = Object.hasOwn(owner, 'addEventListener');
    owner.addEventListener = new Proxy(add, {
      apply(target, self, args: AddArguments) {
        onAdd(owner, args);
        return Reflect.apply(target, self, args) as unknown;
      },
    });
    return () => (wasOwn ? (owner.addEventListener = add) : Reflect.deleteProperty(owner, 'addEventListener'));
  });
  return () => undoings.forEach((undo) => undo());
}

/** How many listeners of each type are added to the window, the document and its elements during `work`. */
export async function countListeners(work: () => Promise<unknown>): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const owners = [globalThis, window, document, window.HTMLElement.prototype];
  const stop = watchListeners(owners, (_, [type]) => counts.set(type, (counts.get(type) ?? 0) + 1));
  await work().finally(stop);
  return counts;
}
