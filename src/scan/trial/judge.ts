// From a hook and the guesses for it to a verdict. A finding is a bug only if the guesses are not its cause.
import type { Finding } from '../../explore';
import type { Attempts, Outcome } from './attempt';
import { chooseActions, chooseEvents, chooseMount, hasNothingToOrder, leaksState } from './calibrate';
import { needsSetup, type Choices, type Judgement } from './protocol';
import { explain, NOTHING_TO_ORDER, TOO_MANY_STORIES, untriedAction } from './reasons';

const DEPTHS = { least: 2, most: 4 };
/** A search goes one step deeper if that should take no more runs than this, or where runs are slow, no more time. */
const MOST_RUNS = 2500;
const SLOW = { secondsForARun: 0.003, mostSeconds: 2 };

/** The optional laws whose alarms are mostly right without knowing the hook. docs/scan.md has the counts. */
function optionalLaws({ events }: Choices): Record<string, boolean> {
  return events.length ? { missedEvent: true } : {};
}

/**
 * An error that steps in plain order bring may come from a guess. One that needs an answer to overtake another, or
 * the hook to unmount, does not. Nor does the rejection of a request that the hook itself has aborted.
 */
function isOwnError({ steps }: Finding, { cause }: Outcome): boolean {
  return /^(resolve|unmount)/.test(steps.at(-1) ?? '') || (cause as Partial<Error> | undefined)?.name === 'AbortError';
}

/** Changes `choices` so that a refusal may not come again, if it can. */
function adapt(choices: Choices, outcome: Outcome): boolean {
  if (leaksState(outcome) && !choices.reloads) {
    choices.reloads = true;
    choices.depth = Math.min(choices.depth, DEPTHS.least);
    return true;
  }
  const [, field] = /^Runs cannot be compared, because result\.([\w$]+)/.exec(outcome.message ?? '') ?? [];
  if (!field || choices.leftOut.includes(field)) return false;
  choices.leftOut.push(field);
  return true;
}

async function deepen(attempts: Attempts, choices: Choices): Promise<Outcome> {
  let runsBefore = 1;
  for (choices.depth = 1; ; choices.depth++) {
    const start = process.uptime();
    let outcome = await attempts.explore(choices);
    while (adapt(choices, outcome)) outcome = await attempts.explore(choices);
    const secondsForARun = (process.uptime() - start) / outcome.runs;
    const runsNext = outcome.runs ** 2 / runsBefore;
    const isAffordable =
      runsNext <= MOST_RUNS && (secondsForARun < SLOW.secondsForARun || runsNext * secondsForARun < SLOW.mostSeconds);
    if (!outcome.isComplete || choices.depth === DEPTHS.most || (choices.depth >= DEPTHS.least && !isAffordable))
      return outcome;
    runsBefore = outcome.runs;
  }
}

/** For a call that mounts. */
async function judgeCall(attempts: Attempts, choices: Choices): Promise<Judgement> {
  const untried = await chooseActions(attempts, choices);
  await chooseEvents(attempts, choices);
  choices.laws = optionalLaws(choices);
  let outcome = await deepen(attempts, choices);
  let doubt = untried && untriedAction(...untried);
  const error = outcome.findings.find(({ law }) => law === 'errors');
  if (error && !isOwnError(error, outcome)) {
    doubt = explain(outcome);
    choices.laws.errors = false;
    outcome = await deepen(attempts, choices);
  }
  const laws = outcome.findings.map(({ law }) => law);
  if (laws.length) return { verdict: 'bug', laws, reason: outcome.message!, choices: [choices] };
  if (!outcome.isComplete && !doubt)
    doubt = hasNothingToOrder(outcome) ? NOTHING_TO_ORDER : outcome.message ? explain(outcome) : TOO_MANY_STORIES;
  if (doubt) return needsSetup(doubt, [choices]);
  const reason = choices.leftOut.length
    ? `Left out, since they cannot be compared: ${choices.leftOut.join(', ')}.`
    : '';
  return { verdict: 'holds', laws, reason, choices: [choices] };
}

export function firstChoices(call: number, attaches: boolean): Choices {
  return { call, actions: {}, events: [], attaches, leftOut: [], reloads: false, laws: {}, depth: DEPTHS.least };
}

/** The first `wanted` calls are all explored. The others are fallbacks, for arguments whose types say nothing. */
export async function judge(attempts: Attempts, wanted: number): Promise<Judgement> {
  const judgements: Judgement[] = [];
  for (let call = 0; call < attempts.guesses.calls.length; call++) {
    if (call >= wanted && judgements.some(({ verdict }) => verdict === 'holds')) break;
    const choices = firstChoices(call, !!attempts.guesses.attach);
    const failure = await chooseMount(attempts, choices);
    const judgement = failure ? needsSetup(explain(failure), [choices]) : await judgeCall(attempts, choices);
    if (!attempts.hasRequested) delete choices.answer;
    if (judgement.verdict === 'bug') return judgement;
    judgements.push(judgement);
  }
  const holding = judgements.filter(({ verdict }) => verdict === 'holds');
  return holding[0] ? { ...holding[0], choices: holding.flatMap(({ choices }) => choices) } : judgements[0]!;
}
