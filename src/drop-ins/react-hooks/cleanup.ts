import { throwAll, usage } from '../../core';
import type { CleanupCallback } from './types';

let callbacks: CleanupCallback[] = [];

/** Returns what removes it again. */
export function addCleanup(callback: CleanupCallback): () => void {
  usage.requireFunction('addCleanup', callback, 'addCleanup(() => server.close())');
  callbacks.push(callback);
  return () => removeCleanup(callback);
}

export function removeCleanup(callback: CleanupCallback): void {
  callbacks = callbacks.filter((each) => each !== callback);
}

/** Unmounts every hook and runs every added callback, newest first. */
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
