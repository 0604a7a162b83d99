// Records one version of one hook, inside the project's runner.
import { maskSecrets } from '../env/secrets';
import { recordStories, type Options } from '../explore/inner';
import type { Plot, Recording } from '../explore/versions/recording';
import { calibrate, withEveryStep } from '../harness/calibrate';
import { explain } from '../harness/calibrate/reasons';
import { flat } from '../harness/plan/code';
import { firstHarness, type Harness } from '../harness/plan/harness';
import { describeTest } from '../harness/plan/test';
import { RELOADING } from '../harness/rig/loader';
import type { Attempt, Rig } from '../harness/rig/rig';
import { readBrowser } from '../world';
import type { Coverage } from './coverage';
import { Page } from './page';
import type { DiffTask, Take, Takes } from './protocol';

/** docs/diff.md states these. */
const BUDGET = { depth: 3, horizon: 10_000, runs: { first: 400, other: 100, reloaded: 30 } };

const MOST_TRIES = 3;

/** An `import()` is real work only the first time, so what is refused for real work is tried again. */
async function onceLoaded<T>(work: () => Promise<T>, errorIn: (outcome: T) => Attempt['error']): Promise<T> {
  for (let tries = 1; ; tries++) {
    const outcome = await work();
    if (tries === MOST_TRIES || errorIn(outcome)?.code !== 'real-work') return outcome;
  }
}

async function calibrateAll(rig: Rig, outcome: Takes): Promise<Harness[]> {
  const harnesses: Harness[] = [];
  for (const [call, { kind }] of rig.plan.calls.entries()) {
    if (kind === 'fallback' && harnesses.length) continue;
    const reloads = harnesses.some((each) => each.reloads);
    const { harness, failure, unplayed, uncallable } = await onceLoaded(
      () => calibrate(rig, { ...firstHarness(rig.plan, call), reloads }),
      (calibration) => calibration.failure?.attempt.error,
    );
    if (failure) outcome.failure ??= explain(rig.plan, failure);
    else harnesses.push(kind === 'varied' ? await withEveryStep(rig, harness) : harness);
    outcome.unplayed.push(...unplayed, ...(uncallable ? [uncallable.name] : []));
  }
  return harnesses;
}

async function takeWith(rig: Rig, harness: Harness, maxRuns: number, page: Page, alone?: Plot): Promise<Take> {
  let recording!: Recording;
  await rig.evaluate(harness, async (use, own) => {
    page.markGiven();
    const options: Options = {
      ...own,
      reset() {
        page.restore();
        return own.reset!();
      },
      outside: () => ({ ...readBrowser(), ...page.read() }),
      failures: true,
      depth: BUDGET.depth,
      horizon: Math.max(own.horizon ?? 0, BUDGET.horizon),
      maxRuns,
    };
    recording = await recordStories(use, options, { rendersThrough: rig.rendersThrough }, alone);
  });
  return { harness, recording, code: describeTest(rig.plan, harness, RELOADING).map(flat).join('\n') };
}

export async function takeAll(
  rig: Rig,
  { harnesses: given, alone, through }: DiffTask,
  coverage?: Coverage,
): Promise<Takes> {
  const outcome: Takes = { takes: [], unplayed: [], unrun: {} };
  const page = new Page();
  rig.rendersThrough = through;
  // A line counts if it runs as its module loads, or in a story. What calibration runs is compared with nothing.
  coverage?.keep();
  const harnesses = given ?? (await calibrateAll(rig, outcome));
  coverage?.take();
  const firstVaried = rig.plan.calls.findIndex(({ kind }) => kind === 'varied');
  for (const harness of harnesses) {
    const runs = BUDGET.runs[harness.reloads ? 'reloaded' : harness.call === firstVaried ? 'first' : 'other'];
    const tryTake = (): Promise<{ take?: Take; error?: Error }> =>
      takeWith(rig, harness, runs, page, alone).then(
        (take) => ({ take }),
        (error: Error) => ({ error }),
      );
    const { take, error } = await onceLoaded(tryTake, (tried) => tried.error);
    if (take) outcome.takes.push(take);
    else outcome.failure ??= explain(rig.plan, { harness, attempt: { accounts: [], work: 0, uses: [], error } });
  }
  coverage?.keep();
  return { ...outcome, failure: outcome.failure && maskSecrets(outcome.failure), unrun: coverage?.unrun ?? {} };
}
