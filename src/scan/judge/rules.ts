// When a broken law is not the hook's fault, but that of a guess or of the faked world. No rule guesses what an author meant.
import { packageOf } from '../../core';
import type { Account } from '../../explore/inner';
import { BY_HAND, explain } from '../../harness/calibrate/reasons';
import type { Test } from '../../harness/plan/harness';
import { ONLY_ERRORS, type Rig } from '../../harness/rig/rig';
import { isRead, type Sent } from '../../world/request';

export interface Case {
  rig: Rig;
  test: Test;
  account: Account;
}

interface Rule {
  applies(found: Case): boolean | Promise<boolean>;
  /** Why the hook then cannot hold. Without it, the finding is only dropped. */
  doubt?(found: Case): string;
  /** Whether no other guess can settle that doubt. */
  isLasting?: boolean;
}

/** The platform throws these at the hook whatever its data: it has aborted a request, or used a socket too soon. */
const PLATFORMS_ERRORS = ['AbortError', 'InvalidStateError'];

const callOf = ({ rig, test }: Case): Rig['plan']['calls'][0] => rig.plan.calls[test.call]!;

const asFailure = ({ rig, test, account }: Case): string =>
  explain(rig.plan, { harness: test, attempt: { accounts: [account], work: 0, uses: [] } });

/** An error that needs an answer to overtake another, or to come after unmount, is no guess's. Nor is one in a cleanup, if types vouch for every argument. */
function needsAnOrder(found: Case): boolean {
  const { kinds, failure } = found.account;
  return kinds.at(-1) === 'resolve' || (kinds.at(-1) === 'unmount' && (callOf(found).isExact || !!failure?.isAtRest));
}

/** A real router would then unmount it, which a wrapper that shows it on every page does not. */
async function leavesItsPage({ rig, test }: Case): Promise<boolean> {
  if (!rig.plan.routing) return false;
  const { uses } = await rig.play({ ...test, channels: ['route'] }, []);
  return new Set(uses.flatMap(({ kind, name }) => (kind === 'path' ? name : []))).size > 1;
}

/** What the wrapper holds could feed a loop, unless types vouch for every value, or the hook loops without it too. */
async function mayLoopOnTheWrapper(found: Case): Promise<boolean> {
  const { rig, test } = found;
  if (!rig.plan.wrapper || (callOf(found).isExact && /\.[cm]?tsx?$/.test(rig.plan.hook.module))) return false;
  const alone = await rig.attempt(test, { options: () => ({ wrapper: undefined, laws: ONLY_ERRORS }) });
  return !alone.accounts.some(({ failure }) => failure?.isStructural);
}

function readsBackWhatItSaved({ account: { law, upToUpdate } }: Case): boolean {
  const requests = (upToUpdate as Sent[]).map(([url, init]) => ({ url: String(url), reads: isRead(init?.method) }));
  const last = requests.at(-1);
  if (law !== 'order' || !last?.reads) return false;
  return requests.some(({ url, reads }) => !reads && url.startsWith(last.url.split('?')[0]!));
}

/** The first that applies decides. */
export const RULES = {
  libraryMissesTheWrapper: {
    applies: ({ rig: { plan }, account: { kinds, failure } }) =>
      !!plan.wrapper &&
      kinds.includes('unmount') &&
      !!plan.throwingWithoutWrapper?.includes(packageOf(failure?.stack[0]?.file)),
  },
  guessMayThrow: {
    applies(found) {
      const { failure } = found.account;
      const isPlatforms = PLATFORMS_ERRORS.includes(String((failure?.cause as Partial<Error> | undefined)?.name));
      return found.account.law === 'errors' && !failure?.isStructural && !isPlatforms && !needsAnOrder(found);
    },
    doubt: asFailure,
  },
  guessMayFeedALoop: {
    applies: async (found) =>
      !!found.account.failure?.isStructural &&
      !needsAnOrder(found) &&
      (callOf(found).hasInlineArgument || (await leavesItsPage(found)) || (await mayLoopOnTheWrapper(found))),
    doubt: asFailure,
  },
  // An error that was put down to a guess may come in a law's other run too, as when StrictMode runs a cleanup early.
  sameErrorElsewhere: { applies: ({ test, account }) => test.laws?.errors === false && account.hasOtherFailed },
  // The hook made it with its newest loader, which only the guess had changed.
  oneCallCannotRace: {
    applies: (found) => found.account.law === 'order' && found.account.calls === 1 && callOf(found).hasChangingLoader,
  },
  serverKeepsNothing: {
    applies: readsBackWhatItSaved,
    doubt: () =>
      `It reads back what it has saved, which the guessed server does not keep, so the law order was not judged. ${BY_HAND} answer with what was saved.`,
    isLasting: true,
  },
} satisfies Record<string, Rule>;

/** Undefined if the finding stands. */
export async function ruleFor(found: Case): Promise<Rule | undefined> {
  for (const rule of Object.values<Rule>(RULES)) if (await rule.applies(found)) return rule;
  return undefined;
}
