import { noop } from '../env/values';
import { currentScope } from '../runtime/schedule/lifecycle';
import type { Moments } from './moments';

/**
 * The wait loop of every driver. It asks `hasPassed` now and at each moment, and gives false if they run out first.
 * If its test ends it never settles: nobody is left to hear a rejection, and the rest of the test must not run.
 */
export async function waitUntil(hasPassed: () => boolean, moments: Moments, onAbandon = noop): Promise<boolean> {
  const scope = currentScope();
  if (hasPassed()) return true;
  for await (const _ of moments) {
    if (scope.isOver) break;
    if (hasPassed()) return true;
  }
  if (!scope.isOver) return false;
  onAbandon();
  return new Promise(noop);
}
