// Some libraries take a missing `window` for a server. A global one would send all other code looking for a DOM that is
// not there, so this one is an accessor that only those libraries can see. To anyone else it is undefined.
import { callerFiles, packageOf } from './stack';

const FRAME_MS = 16;

export const requestFrame = (callback: (time: number) => void): unknown =>
  setTimeout(() => callback(performance.now()), FRAME_MS);

const frames = { requestAnimationFrame: requestFrame, cancelAnimationFrame: (frame: number) => clearTimeout(frame) };
const LENT: Record<string, unknown> = { ...frames, window: frames };

const borrowers = new Set<string>();
/** The packages that have ever read one of the globals. */
const readers = new Set<string>();
const getters = new Map<string, () => unknown>();

export const hasWindow = (): boolean => typeof window !== 'undefined';

export const hasSeenLentWindow = (name: string): boolean => readers.has(name);

/** A test that has stubbed a global often restores it by assigning undefined. */
function isVacant(name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  return !descriptor?.get && descriptor?.value === undefined;
}

function define(name: string): void {
  function get(): unknown {
    const reader = packageOf(callerFiles(get, 1)[0]);
    if (!borrowers.has(reader)) return undefined;
    readers.add(reader);
    return LENT[name];
  }
  function set(value: unknown): void {
    Object.defineProperty(globalThis, name, { value, writable: true, enumerable: true, configurable: true });
  }
  getters.set(name, get);
  Object.defineProperty(globalThis, name, { get, set, configurable: true });
}

/** Shows a `window` with animation frames to the code of that package, until `withdrawWindow`. */
export function lendWindow(borrower: string): void {
  borrowers.add(borrower);
  for (const name in LENT) if (isVacant(name)) define(name);
}

export function withdrawWindow(): void {
  for (const [name, get] of getters) {
    if (Object.getOwnPropertyDescriptor(globalThis, name)?.get === get) Reflect.deleteProperty(globalThis, name);
  }
  getters.clear();
  borrowers.clear();
}
