// Whether a broken law is the hook's fault, or could be that of a guess or of the wrapper.
import type { Account } from '../../explore/report/account';
import { packageOf } from '../../harness/guess/origins';
import type { Choices, HookCall, Plan, ShortList } from '../../harness/plan/plan';
import { stepOf } from '../../world/channels';
import { isWrite, urlOf } from '../../world/request';
import { play } from './calibrate';
import { LAWS_OF_LISTS, listAt } from './cure';
import { ONLY_ERRORS, type Trial } from './trial';

const MOST_RUNS_ANEW = 60;

/** A real router would then unmount it, which a wrapper that shows it on every page does not. */
async function leavesItsPage(trial: Trial, choices: Choices): Promise<boolean> {
  if (!trial.plan.routing) return false;
  trial.pathnames.clear();
  await play(trial, { ...choices, channels: ['route'] }, []);
  return trial.pathnames.size > 1;
}

/**
 * A loop is the hook's own unless a guess could be feeding it: an argument that is new in each render, or what the
 * wrapper holds. That is ruled out if types vouch for every value, or if the hook loops without the wrapper too.
 */
export async function isOwnLoop(trial: Trial, choices: Choices, { violation }: Account): Promise<boolean> {
  const { calls, wrapper, hook } = trial.plan;
  const { hasInlineArgument, isExact } = calls[choices.call]!;
  if (!violation?.isStructural || hasInlineArgument || (await leavesItsPage(trial, choices))) return false;
  if (!wrapper || (isExact && /\.[cm]?tsx?$/.test(hook.module))) return true;
  const alone = await trial.attempt(choices, (options) => ({ ...options, wrapper: undefined, laws: ONLY_ERRORS }));
  return alone.accounts.some((account) => account.violation?.isStructural);
}

/**
 * An error that steps in plain order bring may come from a guess. One that needs an answer to overtake another, or to
 * come after unmount, does not. Nor does the rejection of a request that the hook itself has aborted, or an error in a
 * cleanup if every argument is all that its type asks for.
 */
export function isOwnError({ kinds, violation }: Account, call: HookCall): boolean {
  if ((violation?.cause as Partial<Error> | undefined)?.name === 'AbortError') return true;
  return kinds.at(-1) === 'resolve' || (kinds.at(-1) === 'unmount' && (call.isExact || !!violation?.isAtRest));
}

/** The guessed server keeps nothing, so what it says of a thing that has been saved is not what a real one would. */
export function restsOnWhatWasSaved({ law, upToLastUpdate: calls }: Account): boolean {
  const read = calls.at(-1);
  if (law !== 'order' || !read || isWrite(read)) return false;
  const [address] = urlOf(read[0]).split('?');
  return calls.some((call) => isWrite(call) && urlOf(call[0]).startsWith(address!));
}

/** A component that writes as it mounts, as a step of a wizard does, is often meant not to write again for new props. */
export function restsOnWritingAgain({ view, shortLists }: Plan, account: Account): boolean {
  if (!view || !['dependencies', 'keys'].includes(account.law) || !account.missingCalls.some(isWrite)) return false;
  // What it has only had to wait for is no new value.
  if (!account.kinds.some((kind) => ['input', 'action', 'event'].includes(kind))) return false;
  const blamed = listAt(account, shortLists);
  return blamed ? blamed.isOnMount : shortLists.some(({ isOnMount }) => isOnMount);
}

/** The list that goes stale only if a parent changes a prop, where the component counts on no parent doing so. */
export function listTrustingParent({ shortLists }: Plan, account: Account): ShortList | undefined {
  const blamed = listAt(account, shortLists);
  return blamed?.trustsParent && LAWS_OF_LISTS.includes(account.law) && account.kinds.includes('input')
    ? blamed
    : undefined;
}

/** A handler that is used before the component has loaded rightly sends what there is so far. A provider's children may wait for it. */
export function restsOnActingEarly({ view }: Plan, { law, kinds, missingCalls }: Account): boolean {
  if (!view || law !== 'order' || kinds.join() !== 'action') return false;
  return missingCalls.length > 0 || view.handlers.some(({ isOfContext }) => isOfContext);
}

/** The story ends as a new mount with its props would, so it is the run in order that keeps an earlier value. */
export async function restsOnInitialValue(
  trial: Trial,
  choices: Choices,
  { law, kinds, steps }: Account,
): Promise<boolean> {
  if (!trial.plan.view || law !== 'order') return false;
  // A run cannot be mounted on the other route, so there is no telling which of the two is wrong.
  if (steps.join() === stepOf('route')) return true;
  if (kinds.join() !== 'input') return false;
  const { error } = await trial.attempt({ ...choices, replay: steps, laws: { ...ONLY_ERRORS, fresh: true } });
  return !error;
}

/** Trying a step may have left state in a module, which every run has met since. With new modules, that step shows it. */
export async function restsOnLeftState(trial: Trial, choices: Choices): Promise<boolean> {
  if (choices.reloads || !(trial.plan.view || Object.keys(choices.actions).length)) return false;
  const attempt = await trial.withNewModules(() =>
    trial.attempt(choices, (options) => ({ ...options, laws: ONLY_ERRORS, depth: 2, maxRuns: MOST_RUNS_ANEW })),
  );
  return attempt?.error?.code === 'unrepeatable';
}

/** The wrapper unmounts with the hook, which a real provider does not, and a library may throw for want of it. */
function isOfUnmountedWrapper({ wrapper }: Plan, { law, kinds, violation }: Account): boolean {
  const { stack = '' } = Object(violation?.cause) as Partial<Error>;
  const [thrownAt = ''] = /^\s+at .*/m.exec(stack) ?? [];
  const isTypeError = (violation?.cause as Partial<Error> | undefined)?.name === 'TypeError';
  return (
    law === 'errors' &&
    !!wrapper &&
    kinds.includes('unmount') &&
    !!violation?.isAtRest &&
    isTypeError &&
    !!packageOf(thrownAt)
  );
}

/** Whether a law is to be turned off, since it is waived or only a guess breaks it. */
export function isBlameless(trial: Trial, choices: Choices, account: Account): boolean {
  const { law, calls, hasOtherFailed } = account;
  // One call cannot race. The hook made it with its newest loader, which only the guess had changed.
  if (law === 'order' && calls === 1 && trial.plan.calls[choices.call]!.hasChangingLoader) return true;
  if (isOfUnmountedWrapper(trial.plan, account)) return true;
  // The error that was set aside may come in a law's other run too, as when StrictMode runs a cleanup early.
  return (choices.laws.errors === false && hasOtherFailed) || trial.excuses(law);
}
