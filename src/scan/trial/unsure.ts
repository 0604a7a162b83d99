// Why a broken law may be no bug, so that the verdict is `needs-setup`.
import type { Account } from '../../explore/report/account';
import type { Choices } from '../../harness/plan/plan';
import {
  isOwnError,
  isOwnLoop,
  listTrustingParent,
  restsOnActingEarly,
  restsOnInitialValue,
  restsOnWhatWasSaved,
  restsOnWritingAgain,
} from './blame';
import { ACTS_EARLY, explain, FORGETFUL_SERVER, KEEPS_FIRST_ANSWER, trustingList, WRITES_ONCE } from './reasons';
import type { Attempt, Trial } from './trial';

function whyLawIsNoBug({ plan, setAside }: Trial, account: Account): string | undefined {
  if (restsOnWhatWasSaved(account)) return FORGETFUL_SERVER;
  if (restsOnActingEarly(plan, account)) return ACTS_EARLY;
  if (restsOnWritingAgain(plan, account)) return WRITES_ONCE;
  const list = listTrustingParent(plan, account);
  if (list) setAside.add(list);
  return list && trustingList(list, account);
}

async function whyErrorIsNoBug(
  trial: Trial,
  choices: Choices,
  attempt: Attempt,
  error: Account,
): Promise<string | undefined> {
  const isOwn = isOwnError(error, trial.plan.calls[choices.call]!) || (await isOwnLoop(trial, choices, error));
  return isOwn ? undefined : explain(attempt);
}

/** Undefined if `account`, which is one of the attempt's, is a bug. */
export async function whyUnsure(
  trial: Trial,
  choices: Choices,
  attempt: Attempt,
  account: Account,
): Promise<string | undefined> {
  if (await restsOnInitialValue(trial, choices, account)) return KEEPS_FIRST_ANSWER;
  return account.law === 'errors' ? whyErrorIsNoBug(trial, choices, attempt, account) : whyLawIsNoBug(trial, account);
}
