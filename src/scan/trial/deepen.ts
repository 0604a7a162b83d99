// Plays a test ever deeper, for as long as its budget of runs allows.
import { LEAST_DEPTH, type Choices } from '../plan/plan';
import type { Attempt, Trial } from './trial';

/** A varied call has many inputs and more laws, and its bugs take few steps. */
const MOST_DEPTH = { together: 4, varied: 3 };
/** A search goes one step deeper if that should take no more runs than this. A wrapper or a reload makes each dearer. */
const MOST_RUNS = { alone: 2500, wrapped: 1000, reloading: 100 };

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

export async function deepen(trial: Trial, choices: Choices): Promise<Attempt> {
  const isVaried = trial.plan.calls[choices.call]!.kind === 'varied';
  const leastDepth = isVaried && choices.reloads ? 1 : LEAST_DEPTH;
  const mostDepth = isVaried ? MOST_DEPTH.varied : MOST_DEPTH.together;
  let runsBefore = 1;
  for (choices.depth = 1; ; choices.depth++) {
    let attempt = await trial.attempt(choices);
    while (adapt(choices, attempt)) attempt = await trial.attempt(choices);
    const isAffordable = choices.depth < leastDepth || attempt.runs ** 2 / runsBefore <= mostRuns(trial, choices);
    if (!attempt.isComplete || choices.depth === mostDepth || !isAffordable) return attempt;
    runsBefore = attempt.runs;
  }
}
