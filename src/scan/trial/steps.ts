// Chooses what a user does: a hook's actions, or a component's handlers.
import type { Choices } from '../../harness/plan/plan';
import { chooseActions } from './actions';
import { tryMounting } from './calibrate';
import { chooseHandlers } from './handlers';
import type { Attempt, Trial } from './trial';

/** The name and the failure of the first that cannot be called. */
type Untried = [name: string, failure: Attempt | undefined];

const failsOnAnswer = (untried: Untried | undefined): boolean =>
  !!untried?.[1]?.accounts.some(({ calls, violation }) => calls > 0 && violation?.isAtRest);

/** An answer that suits the mount may not suit a request that comes later, so then the others are tried. */
export async function chooseSteps(trial: Trial, choices: Choices): Promise<Untried | undefined> {
  const choose = trial.plan.view ? chooseHandlers : chooseActions;
  const untried = await choose(trial, choices);
  for (let answer = choices.answer! + 1; failsOnAnswer(untried) && answer < trial.plan.answers.length; answer++) {
    const other: Choices = { ...choices, answer, actions: {}, handlers: {} };
    if ((await tryMounting(trial, other)) || (await choose(trial, other))) continue;
    Object.assign(choices, other);
    return undefined;
  }
  return untried;
}
