// Mounts the wrapper around no hook, so that a fault of its own is told once.
import { quoted } from '../env/plain';
import { examine, type Options } from '../explore/inner';
import type { Import } from '../harness/plan/plan';
import { ONLY_ERRORS } from '../harness/rig/rig';
import { loadImport, type Tools } from '../harness/rig/tools';
import { answerRequests, fakeBrowser, resetBrowser, restoreBrowser } from '../world';
import { loadingFailure } from './loading';
import type { WrapperCheck } from './protocol';

/** The first are slow for every wrapper, while its code is compiled. */
const MOUNTS = 5;

async function mount(wrapper: Options['wrapper']): Promise<WrapperCheck> {
  let hasRequested = false;
  let hasRendered = false;
  fakeBrowser();
  answerRequests(() => {
    hasRequested = true;
    return {};
  });
  const options = { wrapper, inputs: [0, 1], replay: [], laws: ONLY_ERRORS, reset: resetBrowser };
  const start = process.uptime();
  const { accounts } = await examine(() => (hasRendered = true), options, { skipsWarmUp: true });
  const milliseconds = 1000 * (process.uptime() - start);
  restoreBrowser();
  // Each hook's trial tries other answers, which may suit it better.
  if (hasRequested) return { milliseconds };
  const failure = accounts[0]?.failure;
  if (failure)
    return { fault: `fails by itself, with no hook in it: ${quoted(failure.cause ?? failure.text)}. Mend it.` };
  return hasRendered ? { milliseconds } : { fault: 'does not render its children. Make it render them.' };
}

export async function checkWrapper(wanted: Import, tools: Tools): Promise<WrapperCheck> {
  let wrapper: Options['wrapper'];
  try {
    wrapper = (await loadImport(tools, wanted)) as Options['wrapper'];
  } catch (error) {
    return { fault: `cannot be loaded: ${loadingFailure(error)}. Make it load under your runner.` };
  }
  if (typeof wrapper !== 'function' && !Object.hasOwn(Object(wrapper) as object, '$$typeof'))
    return {
      fault: 'has no default export that is a component. Write: export default function Wrapper({ children }) { … }.',
    };
  const checks = [await mount(wrapper)];
  if (checks[0]!.fault) return checks[0]!;
  while (checks.length < MOUNTS) checks.push(await mount(wrapper));
  return { milliseconds: Math.min(...checks.map(({ milliseconds = Infinity }) => milliseconds)) };
}
