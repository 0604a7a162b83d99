// From a plan to a verdict.
import type { Account } from '../../explore/report/account';
import { needsSetup, type Judgement } from '../plan/judgement';
import { firstChoices, LEAST_DEPTH, type Choices, type HookCall } from '../plan/plan';
import { chooseActions, chooseEvents, chooseMount } from './calibrate';
import { explain, untriedAction } from './reasons';
import type { Attempt, Trial } from './trial';

const MOST_DEPTH = 4;
/** A search goes one step deeper if that should take no more runs than this. A wrapper or a reload makes each dearer. */
const MOST_RUNS = { alone: 2500, wrapped: 1000, reloading: 100 };

/** The optional laws whose alarms are mostly right without knowing the hook. docs/explore.md has the counts. */
function optionalLaws({ events }: Choices): Record<string, boolean> {
  return events.length ? { missedEvent: true } : {};
}

/**
 * An error that steps in plain order bring may come from a guess. One that needs an answer to overtake another, or to
 * come after unmount, does not. Nor does the rejection of a request that the hook itself has aborted, or an error in a
 * cleanup if every argument is all that its type asks for.
 */
function isOwnError({ kinds, violation }: Account, { isExact }: HookCall): boolean {
  if ((violation?.cause as Partial<Error> | undefined)?.name === 'AbortError') return true;
  return kinds.at(-1) === 'resolve' || (kinds.at(-1) === 'unmount' && (isExact || !!violation?.isAtRest));
}

/** Changes `choices` so that a refusal may not come again, if it can. */
function adapt(choices: Choices, { error }: Attempt): boolean {
  if (error?.code === 'unrepeatable' && !choices.reloads) {
    choices.reloads = true;
    choices.depth = Math.min(choices.depth, LEAST_DEPTH);
    return true;
  }
  const [, field] = /^result\.([\w$]+)/.exec(error?.code === 'uncomparable' ? error.path! : '') ?? [];
  if (!field || choices.leftOut.includes(field)) return false;
  choices.leftOut.push(field);
  return true;
}

function mostRuns({ plan }: Trial, { reloads }: Choices): number {
  if (reloads) return MOST_RUNS.reloading;
  return plan.wrapper ? MOST_RUNS.wrapped : MOST_RUNS.alone;
}

async function deepen(trial: Trial, choices: Choices): Promise<Attempt> {
  let runsBefore = 1;
  for (choices.depth = 1; ; choices.depth++) {
    let attempt = await trial.attempt(choices);
    while (adapt(choices, attempt)) attempt = await trial.attempt(choices);
    const isAffordable = choices.depth < LEAST_DEPTH || attempt.runs ** 2 / runsBefore <= mostRuns(trial, choices);
    if (!attempt.isComplete || choices.depth === MOST_DEPTH || !isAffordable) return attempt;
    runsBefore = attempt.runs;
  }
}

function bug({ accounts, error }: Attempt, choices: Choices): Judgement {
  return {
    verdict: 'bug',
    laws: accounts.map(({ law }) => law),
    reason: error!.message,
    stories: accounts.map(({ headline, paragraphs }) => ({ headline, paragraphs })),
    choices: [choices],
  };
}

/** For a call that mounts. */
async function judgeCall(trial: Trial, choices: Choices): Promise<Judgement> {
  const untried = await chooseActions(trial, choices);
  await chooseEvents(trial, choices);
  choices.laws = optionalLaws(choices);
  let attempt = await deepen(trial, choices);
  let doubt = untried && untriedAction(...untried);
  const error = attempt.accounts.find(({ law }) => law === 'errors');
  if (error && !isOwnError(error, trial.plan.calls[choices.call]!)) {
    doubt = explain(attempt);
    choices.laws.errors = false;
    attempt = await deepen(trial, choices);
  }
  // The same error may come in a law's other run, as when StrictMode runs a cleanup early.
  while (choices.laws.errors === false && attempt.accounts.some(({ hasOtherFailed }) => hasOtherFailed)) {
    for (const { law, hasOtherFailed } of attempt.accounts) if (hasOtherFailed) choices.laws[law] = false;
    attempt = await deepen(trial, choices);
  }
  // A bug of one step is found at depth 1, but its test should go on looking once that is mended.
  choices.depth = Math.max(choices.depth, LEAST_DEPTH);
  if (attempt.accounts.length) return bug(attempt, choices);
  if (!attempt.isComplete) doubt ??= explain(attempt);
  if (doubt) return needsSetup(doubt, [choices]);
  const reason = choices.leftOut.length
    ? `Left out, since they cannot be compared: ${choices.leftOut.join(', ')}.`
    : '';
  return { verdict: 'holds', laws: [], reason, choices: [choices] };
}

export async function judge(trial: Trial): Promise<Judgement> {
  const judgements: Judgement[] = [];
  for (const [call, { kind }] of trial.plan.calls.entries()) {
    if (kind === 'fallback' && judgements.some(({ verdict }) => verdict === 'holds')) break;
    const choices = firstChoices(trial.plan, call);
    const failure = await chooseMount(trial, choices);
    const judgement = failure ? needsSetup(explain(failure), [choices]) : await judgeCall(trial, choices);
    if (!trial.hasRequested) delete choices.answer;
    choices.fakes = trial.hasUsedFakes;
    if (judgement.verdict === 'bug') return judgement;
    judgements.push(judgement);
  }
  const holding = judgements.filter(({ verdict }) => verdict === 'holds');
  return holding[0] ? { ...holding[0], choices: holding.flatMap(({ choices }) => choices) } : judgements[0]!;
}
