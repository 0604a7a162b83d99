// What a user might do: call a function that a hook returns, or set off a handler in a component's elements.
import type { Offer, Sight } from '../../explore/inner';
import { arrow, type Code } from '../plan/code';
import type { Harness } from '../plan/harness';
import type { Action, HandlerSite, Plan } from '../plan/plan';

export const WITH_NOTHING = arrow('(handler)', 'handler()');

export interface Candidate {
  name: string;
  /** What `replay` calls it. */
  step: string;
  /** Each gives a harness in which it is called in one way, the likeliest first. */
  ways: Array<(harness: Harness) => Harness>;
  /** Gives one in which it is not played. */
  leaveOut(harness: Harness): Harness;
}

const without = <Value>(record: Readonly<Record<string, Value>>, name: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));

/** A collection with the language's own methods is only data. Calling them would change it behind the hook's back. */
function isOffered({ name, collection }: Action, result: unknown): boolean {
  if (!collection) return true;
  const method: unknown = Reflect.get(Object(result) as object, name);
  return typeof method === 'function' && method !== Reflect.get(globalThis[collection].prototype, name);
}

const ofAction = ({ name, ways }: Action): Candidate => ({
  name,
  step: `action ${name}`,
  ways: ways.map((_, way) => (harness) => ({ ...harness, actions: { ...harness.actions, [name]: way } })),
  leaveOut: (harness) => ({ ...harness, actions: without(harness.actions, name) }),
});

/** Its ways are those of the place in the source that gives the most of its element's props, and last an event. */
function ofHandler({ name, prop, isOnHost, beside }: Offer, sites: HandlerSite[]): Candidate {
  const fit = (site: HandlerSite): number =>
    site.beside.reduce((sum, each) => sum + (beside.includes(each) || each === 'key' || each === 'ref' ? 1 : -2), 0);
  const [best] = sites.filter((site) => site.prop === prop && !isOnHost).sort((a, b) => fit(b) - fit(a));
  const calling =
    (way: Code | false) =>
    (harness: Harness): Harness => ({ ...harness, handlers: { ...harness.handlers, [name]: way } });
  const withEvent = (harness: Harness): Harness => ({ ...harness, handlers: without(harness.handlers, name) });
  return { name, step: name, ways: [...(best?.ways ?? []).map(calling), withEvent], leaveOut: calling(false) };
}

export function candidatesIn({ actions, view }: Plan, sight: Sight | undefined): Candidate[] {
  return [
    ...actions.filter((action) => isOffered(action, sight?.result)).map(ofAction),
    ...(sight?.handlers ?? []).map((offer) => ofHandler(offer, view?.handlers ?? [])),
  ];
}
