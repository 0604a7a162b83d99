// One hook's trial, from its import to its verdict, and the wrapper's.
import { flat, inLanguage } from '../../harness/plan/code';
import { needsSetup, type Judgement } from './judgement';
import type { Import, Plan } from '../../harness/plan/plan';
import { fetchMock } from '../../harness/plan/test';
import { seedRandom } from './isolation';
import { judge } from './judge';
import type { Activity, Job } from './protocol';
import { loadingFailure, quoted, SLOW_RELOADING } from './reasons';
import { evaluate, loadImport, type Tools } from './tools';
import { ONLY_ERRORS, SlowReloading, Trial, type Narrowing } from './trial';

async function loadAndJudge(trial: Trial): Promise<Judgement> {
  try {
    await trial.load();
  } catch (error) {
    return {
      ...needsSetup(`It cannot be loaded: ${loadingFailure(error)}. Make it load under your runner, or mock it.`),
      isUnloaded: true,
    };
  }
  return judge(trial).catch((error: unknown) => {
    if (error instanceof SlowReloading) return needsSetup(SLOW_RELOADING);
    throw error;
  });
}

export async function playTrial(
  plan: Plan,
  runner: Job['runner'],
  tools: Tools,
  onActivity: (activity: Activity) => void,
): Promise<Judgement> {
  const { mocking } = tools;
  for (const name of plan.fetchPackages) {
    const factory = flat(inLanguage(fetchMock(runner, name), 'javascript'));
    mocking.doMock(name, await evaluate(tools, factory, { jest: mocking }));
  }
  const unseed = seedRandom();
  try {
    return await loadAndJudge(new Trial(plan, tools, onActivity));
  } finally {
    unseed();
    for (const name of plan.fetchPackages) mocking.doUnmock?.(name);
  }
}

/** What is wrong with the wrapper when it is mounted around no hook, if anything is. */
export async function faultOf(wanted: Import, tools: Tools): Promise<string | undefined> {
  const { explore, answerRequests, fakeBrowser, resetBrowser, restoreBrowser } = tools.helpers;
  let wrapper: Narrowing['wrapper'];
  try {
    wrapper = (await loadImport(tools, wanted)) as Narrowing['wrapper'];
  } catch (error) {
    return `cannot be loaded: ${loadingFailure(error)}. Make it load under your runner.`;
  }
  if (typeof wrapper !== 'function' && !Object.hasOwn(Object(wrapper) as object, '$$typeof'))
    return 'has no default export that is a component. Write: export default function Wrapper({ children }) { … }.';
  let hasRequested = false;
  let hasRendered = false;
  fakeBrowser();
  answerRequests(() => {
    hasRequested = true;
    return {};
  });
  const options = { wrapper, inputs: [0, 1], replay: [], laws: ONLY_ERRORS, reset: resetBrowser };
  const error = await explore(() => (hasRendered = true), options).then(
    () => undefined,
    (thrown: Error & { findings?: unknown }) => thrown,
  );
  restoreBrowser();
  // Each hook's trial tries other answers, which may suit it better.
  if (hasRequested) return undefined;
  if (error?.findings) return `fails by itself, with no hook in it: ${quoted(error.cause ?? error)}. Mend it.`;
  return hasRendered ? undefined : 'does not render its children. Make it render them.';
}
