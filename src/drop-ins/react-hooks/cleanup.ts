import { throwAll, usage } from '../../core';
import type { CleanupCallback } from './types';

let callbacks: CleanupCallback[] = [];

/**
 * Has `cleanup` call `callback`. Returns what removes it again.
 * @example
 * const close = jest.fn();
 * addCleanup(close);
 * await cleanup();
 * expect(close).toHaveBeenCalled();
 */
export function addCleanup(callback: CleanupCallback): () => void {
  usage.requireFunction('addCleanup', callback, 'addCleanup(() => server.close())');
  callbacks.push(callback);
  return () => removeCleanup(callback);
}

/**
 * Undoes `addCleanup`.
 * @example
 * const close = jest.fn();
 * addCleanup(close);
 * removeCleanup(close);
 * await cleanup();
 * expect(close).not.toHaveBeenCalled();
 */
export function removeCleanup(callback: CleanupCallback): void {
  callbacks = callbacks.filter((each) => each !== callback);
}

/**
 * Unmounts every hook and runs every added callback, newest first.
 * @example
 * const leave = jest.fn();
 * renderHook(() => useEffect(() => leave, []));
 * await cleanup();
 * expect(leave).toHaveBeenCalled();
 */
export async function cleanup(): Promise<void> {
  const errors: unknown[] = [];
  for (const callback of callbacks.splice(0).reverse()) {
    try {
      const finishing = callback();
      if (finishing) await finishing;
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throwAll(errors);
}
