// Finds a component's handlers by playing it, how each can be called, and which are worth the runs.
import type { Handler } from '../../explore/view/handlers';
import type { ComponentView } from '../../explore/view/view';
import { arrow, type Code } from '../../harness/plan/code';
import type { Choices, HandlerSite } from '../../harness/plan/plan';
import { isFine } from './calibrate';
import { leastWorth, outcomeOf, worthOf, type Outcome } from './worth';
import type { Attempt, Trial } from './trial';

export const WITH_NOTHING = arrow('(handler)', 'handler()');

/** Each more makes every depth dearer. */
const MOST_PLAYED = 6;
const MOST_TRIED = 40;
/** How many handlers in a row may be needed to show another. */
const MOST_TO_SHOW = 2;

/** Those of the place in the source that gives the most of this element's props. Undefined stands for an event. */
function waysFor({ prop, shown: { element } }: Handler, sites: HandlerSite[]): Array<Code | undefined> {
  const fit = ({ beside }: HandlerSite): number =>
    beside.reduce((sum, name) => sum + (name in element.props || name === 'key' || name === 'ref' ? 1 : -2), 0);
  const [best] = sites.filter((site) => site.prop === prop).sort((a, b) => fit(b) - fit(a));
  return typeof element.type === 'string' ? [undefined] : [...(best?.ways ?? []), undefined];
}

function setWay({ handlers }: Choices, { name }: Handler, way: Code | undefined): void {
  if (way) handlers[name] = way;
  else delete handlers[name];
}

/**
 * Leaves in `choices` the first way in which it can be called after `before`, or the second if only that does anything, as
 * for a switch that is off already. Gives that outcome, or else the first failure.
 */
async function tryHandler(trial: Trial, choices: Choices, handler: Handler, before: Outcome): Promise<Outcome> {
  const ways = waysFor(handler, trial.plan.view!.handlers);
  function calling(way: Code | undefined): Promise<Outcome> {
    setWay(choices, handler, way);
    return outcomeOf(trial, choices, [...before.steps, 'wait', handler.name]);
  }
  let failure: Outcome | undefined;
  for (const [index, way] of ways.entries()) {
    const outcome = await calling(way);
    if (!isFine(outcome.attempt)) {
      failure ??= outcome;
      continue;
    }
    const other = !worthOf(outcome, before) && ways[index + 1] && (await calling(ways[index + 1]));
    if (other && isFine(other.attempt) && worthOf(other, before)) return other;
    setWay(choices, handler, way);
    return outcome;
  }
  choices.handlers[handler.name] = false;
  return failure!;
}

/** Gives the name and the failure of the first that cannot be called. */
export async function chooseHandlers(trial: Trial, choices: Choices): Promise<[string, Attempt] | undefined> {
  const worths = new Map<string, number>();
  const tried = new Set<string>();
  let untried: [string, Attempt] | undefined;
  const provided = trial.plan.view!.handlers.filter(({ isOfContext }) => isOfContext);
  for (const { prop, ways } of provided) choices.handlers[prop] = ways[0] ?? WITH_NOTHING;
  const others = provided.map(({ prop }) => prop);
  const waiting = [await outcomeOf(trial, choices, [])];
  for (const before of waiting) {
    for (const handler of (before.result as ComponentView | undefined)?.handlersWith(others) ?? []) {
      const { name } = handler;
      if (tried.has(name)) continue;
      tried.add(name);
      if (tried.size > MOST_TRIED) {
        worths.set(name, -1);
        continue;
      }
      const outcome = await tryHandler(trial, choices, handler, before);
      if (!isFine(outcome.attempt)) {
        untried ??= [name, outcome.attempt];
        continue;
      }
      // One that shows another is worth as much as that.
      const worth = worthOf(outcome, before);
      for (const each of outcome.steps.filter((step) => tried.has(step)))
        worths.set(each, Math.max(worths.get(each) ?? 0, worth));
      if (outcome.steps.length <= 2 * MOST_TO_SHOW) waiting.push(outcome);
    }
  }
  choices.unplayed = leastWorth(worths, MOST_PLAYED);
  for (const name of choices.unplayed) choices.handlers[name] = false;
  return untried;
}
