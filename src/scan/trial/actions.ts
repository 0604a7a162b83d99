// Finds how each function that a hook returns can be called, and which are worth the runs.
import type { Action, Choices } from '../../harness/plan/plan';
import { isFine } from './calibrate';
import type { Attempt, Trial } from './trial';
import { leastWorth, outcomeOf, worthOf } from './worth';

/** A hook that returns a library's whole table or form has over a hundred. */
const MOST_PLAYED = 20;

/** A collection with the language's own methods is only data. Calling them would change it behind the hook's back. */
function isOffered({ name, collection }: Action, result: unknown): boolean {
  if (!collection) return true;
  const method: unknown = Reflect.get(Object(result) as object, name);
  return typeof method === 'function' && method !== Reflect.get(globalThis[collection].prototype, name);
}

/** Keeps each action that can be called in some way. Gives the name and the failure of the first that cannot. */
export async function chooseActions(
  trial: Trial,
  choices: Choices,
): Promise<[string, Attempt | undefined] | undefined> {
  const { actions } = trial.plan;
  if (!actions.length) return undefined;
  const mounted = await outcomeOf(trial, choices, []);
  const worths = new Map<string, number>();
  let untried: [string, Attempt | undefined] | undefined;
  for (const { name, ways } of actions.filter((action) => isOffered(action, mounted.result))) {
    let failure: Attempt | undefined;
    for (let way = 0; way < ways.length && !worths.has(name); way++) {
      const outcome = await outcomeOf(trial, { ...choices, actions: { [name]: way } }, [`action ${name}`]);
      if (!isFine(outcome.attempt)) {
        failure ??= outcome.attempt;
        continue;
      }
      choices.actions[name] = way;
      worths.set(name, worthOf(outcome, mounted));
    }
    if (!worths.has(name)) untried ??= [name, failure];
  }
  choices.unplayed = leastWorth(worths, MOST_PLAYED);
  for (const name of choices.unplayed) delete choices.actions[name];
  return untried;
}
