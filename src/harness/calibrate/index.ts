// Finds out which guesses a hook takes. What fails in the plainest story, with nothing out of order, is a bad guess.
import type { Harness } from '../plan/harness';
import type { Rig } from '../rig/rig';
import { chooseMount, type Mounted } from './mount';
import { chooseSteps, type Stepped } from './steps';
import { chooseSurroundings } from './surroundings';

export type { Failure } from './mount';
export { withEveryStep } from './surroundings';

/** It has a `failure` if no guess mounts. */
export type Calibration = Mounted & Stepped;

export async function calibrate(rig: Rig, first: Harness): Promise<Calibration> {
  const mounted = await chooseMount(rig, first);
  if (mounted.failure) return { ...mounted, unplayed: [] };
  const stepped = await chooseSteps(rig, mounted.harness);
  return { ...stepped, harness: await chooseSurroundings(rig, stepped.harness) };
}
