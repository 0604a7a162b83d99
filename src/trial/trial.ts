// One hook's trial, from its import to its ending. Whatever goes wrong in it is that hook's alone.
import { quoted } from '../env/plain';
import { seedRandom } from '../env/random';
import { maskSecrets } from '../env/secrets';
import { slowReloading } from '../harness/calibrate/reasons';
import { flat, inLanguage } from '../harness/plan/code';
import { fetchMock } from '../harness/plan/test';
import { SlowReloading, type Activity } from '../harness/rig/loader';
import { Rig } from '../harness/rig/rig';
import { evaluate, type Tools } from '../harness/rig/tools';
import type { Isolation } from './isolation';
import { loadingFailure } from './loading';
import type { Ending, Job, Stop, Task } from './protocol';

/** What a command does with a hook that has loaded. */
export type Work<Own extends Task, Outcome> = (rig: Rig, task: Own) => Promise<Outcome>;

export interface Place {
  runner: Job['runner'];
  tools: Tools;
  isolation: Pick<Isolation, 'load'>;
  onActivity(activity: Activity): void;
}

const stopped = (cause: Stop['cause'], reason: string): Ending<never> => ({
  stop: { cause, reason: maskSecrets(reason) },
});

async function loadAndWork<Own extends Task, Outcome>(
  task: Own,
  work: Work<Own, Outcome>,
  place: Place,
): Promise<Ending<Outcome>> {
  const rig = new Rig(task.plan, place.tools, place.onActivity);
  try {
    await place.isolation.load(() => rig.loader.loadAll());
  } catch (error) {
    return stopped(
      'unloaded',
      `It cannot be loaded: ${loadingFailure(error)}. Make it load under your runner, or mock it.`,
    );
  }
  try {
    return { outcome: await work(rig, task) };
  } catch (error) {
    if (error instanceof SlowReloading) return stopped('failed', slowReloading(task.plan));
    return stopped('failed', `Jooks failed on it with ${quoted(error)}. Write its explore() test by hand.`);
  }
}

export async function playTrial<Own extends Task, Outcome>(
  task: Own,
  work: Work<Own, Outcome>,
  place: Place,
): Promise<Ending<Outcome>> {
  const { runner, tools } = place;
  const { mocking } = tools;
  const { fetchPackages } = task.plan;
  for (const name of fetchPackages) {
    const factory = flat(inLanguage(fetchMock(runner, name), 'javascript'));
    mocking.doMock(name, await evaluate(tools, factory, { jest: mocking }));
  }
  const unseed = seedRandom();
  try {
    return await loadAndWork(task, work, place);
  } finally {
    unseed();
    for (const name of fetchPackages) mocking.doUnmock?.(name);
  }
}
