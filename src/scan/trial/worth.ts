// Where there are too many actions or handlers to play, those that start work or change state come first.
import type { Choices } from '../../harness/plan/plan';
import { play } from './calibrate';
import type { Attempt, Trial } from './trial';

/** A plain story, and what came of it. */
export interface Outcome {
  steps: string[];
  attempt: Attempt;
  result: unknown;
  commits: number;
}

export async function outcomeOf(trial: Trial, choices: Choices, steps: string[]): Promise<Outcome> {
  let result: unknown;
  let commits = 0;
  const attempt = await play(trial, choices, steps, () => ({
    always: () => void commits++,
    atRest: (last) => void (result = last),
  }));
  // This check only fails if nothing is shown, as when a handler has gone to a page on which the wrapper has nothing.
  const hasLeft = !!trial.plan.view && steps.length > 0 && attempt.accounts.map(({ law }) => law).join() === 'atRest';
  return { steps, attempt: hasLeft ? { ...attempt, accounts: [], error: undefined } : attempt, result, commits };
}

/** Of the last step of `outcome`, where `before` is the story without it. */
export function worthOf(outcome: Outcome, before: Outcome): number {
  const startsWork = outcome.attempt.work > before.attempt.work;
  return 2 * Number(startsWork) + Number(outcome.commits > before.commits);
}

/** The names that are not among the `kept` worthiest. */
export const leastWorth = (worths: Map<string, number>, kept: number): string[] =>
  [...worths]
    .sort((a, b) => b[1] - a[1])
    .slice(kept)
    .map(([name]) => name);
