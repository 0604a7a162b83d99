// A broken law in the scan's words, for someone who has not read the manual.
import type { Account } from '../../explore/inner';
import { printLine } from '../../harness/calibrate/reasons';
import type { Plan } from '../../harness/plan/plan';
import type { Finding } from './judgement';
import { listBehind, whyOnlyAWarning } from './severities';

const ADD_IT = 'Add what it reads to its dependency array.';

/** For the laws that have none of their own. */
const REMEDIES: Partial<Record<string, string>> = {
  errors: 'Handle the error, or keep the hook from that step.',
  order: "Ignore or abort the older work, as in the effect's cleanup, and set state with a function of the last state.",
  strictMode: "Have each effect's cleanup undo its set-up, and keep side effects out of renders and updaters.",
  staleCallback: 'Add the callback to the dependency array, or keep the latest one in a ref.',
  afterUnmount: "Stop it in the effect's cleanup.",
  staleClosure: ADD_IT,
  staleMemo: ADD_IT,
  dependencies: ADD_IT,
};

export function findingOf(account: Account, plan: Plan): Finding {
  const { law, sentence, story, difference, blame, remedy = REMEDIES[law] } = account;
  const list = listBehind(account, plan);
  const why = whyOnlyAWarning(account, plan);
  const advice = [
    ...blame.split('\n'),
    list &&
      `The ${list.isKey ? 'key' : 'array'} at ${printLine({ ...list, line: list.listLine })} lacks ${list.lacks.join(', ')}.`,
    why && `It is only a warning, since ${why}.`,
    remedy && `To mend it: ${remedy[0]!.toLowerCase()}${remedy.slice(1)}`,
  ].filter((line): line is string => !!line);
  return { law, severity: why ? 'warning' : 'error', sentence, story, difference, advice, line: account.line };
}
