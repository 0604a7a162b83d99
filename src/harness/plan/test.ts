// The one description of a hook's test. A trial evaluates it, and `--write` prints it.
import { array, arrow, block, braces, call, field, joined, literal, named, namesIn, object, type Code } from './code';
import type { Choices, Import, Plan } from './plan';

/** What a test may take from Jooks, by entry point. */
export const HELPERS = {
  'jooks/explore': ['explore', 'later', 'shallow', 'spy'],
  'jooks/scan': [
    'answerRequests',
    'deliver',
    'fakeBrowser',
    'fakeSubscribe',
    'followRoute',
    'happen',
    'readBrowser',
    'resetBrowser',
    'restoreBrowser',
    'someEvent',
  ],
};

/** How a test loads modules anew, which depends on where it runs. */
export interface Reloading {
  resetModules: Code;
  isAsync: boolean;
  valueOf(wanted: Import): Code;
  typeOf(wanted: Import): string;
}

const DEFAULT_DEPTH = 4;

/** What the test takes from the project and its packages. */
export const importsOf = ({ hook, wrapper, stores, imports }: Plan): Import[] => [
  ...imports,
  ...(wrapper ? [wrapper] : []),
  hook,
  ...stores.filter(({ name }) => name !== hook.name),
];

function reset(plan: Plan, reloaded: Import[], reloading: Reloading): Code {
  const resetBrowser = call(named('resetBrowser'), []);
  if (reloaded.length) {
    const loads = reloaded.map((each) => joined(`${each.name} = `, reloading.valueOf(each)));
    return arrow(reloading.isAsync ? 'async ()' : '()', block([resetBrowser, reloading.resetModules, ...loads]));
  }
  const stores = plan.stores.map(({ name }) => joined(named(name), `.setState(${name}.getInitialState(), true)`));
  return stores.length ? arrow('()', block([resetBrowser, ...stores])) : named('resetBrowser');
}

function select({ selected, view }: Plan, { leftOut }: Choices): Code | undefined {
  const props = view ? [...view.bookkeeping, ...leftOut] : [];
  if (props.length) return arrow('(view)', call('view.without', props.map(literal)));
  if (!leftOut.length) return selected && arrow('(result)', selected);
  const blanks = leftOut.map((name) => field(name, 'undefined'));
  return arrow('(result)', braces([joined('...', selected ?? 'result'), ...blanks]));
}

function wrapperOption({ wrapper }: Plan, { reloads }: Choices): Code | undefined {
  if (!wrapper) return undefined;
  return reloads ? arrow('(props)', call(named(wrapper.name), ['props'])) : named(wrapper.name);
}

function useOf({ calls, routing }: Plan, choices: Choices): Code {
  const { parameters, body } = calls[choices.call]!;
  return arrow(
    parameters,
    routing && choices.channels.includes('route') ? block([routing, joined('return ', body)]) : body,
  );
}

function reloadedImports(plan: Plan, choices: Choices): Import[] {
  const rendered = namesIn(useOf(plan, choices), wrapperOption(plan, choices) ?? '');
  return choices.reloads ? importsOf(plan).filter(({ name }) => rendered.has(name)) : [];
}

const unlessEmpty = (fields: Array<[string, Code]>, isBroken?: boolean): Code | undefined =>
  fields.length ? object(fields, isBroken) : undefined;

function options(plan: Plan, choices: Choices, resetting: Code): Code {
  const { kind, inputs: guessed } = plan.calls[choices.call]!;
  const inputs = guessed.filter((_, index) => !choices.droppedInputs.includes(index));
  const event =
    (helper: string) =>
    (name: string): [string, Code] => [name, arrow('()', call(named(helper), [literal(name)]))];
  const media = (query: string): [string, Code] => [
    query,
    arrow('()', call(named('deliver'), [literal('matchMedia'), literal(query)])),
  ];
  const actions = plan.actions.filter(({ name }) => Object.hasOwn(choices.actions, name));
  const all: Record<string, Code | undefined> = {
    inputs: inputs.length ? array(inputs) : undefined,
    actions: unlessEmpty(
      actions.map(({ name, ways }) => [name, ways[choices.actions[name]!]!]),
      true,
    ),
    handlers: unlessEmpty(
      Object.entries(choices.handlers).map(([name, way]) => [name, way || 'false']),
      true,
    ),
    events: unlessEmpty(
      [
        ...choices.events.map(event('happen')),
        ...choices.channels.map(event('deliver')),
        ...choices.mediaQueries.map(media),
      ],
      true,
    ),
    outside: kind === 'varied' ? named('readBrowser') : undefined,
    attach: choices.attaches ? plan.attach : undefined,
    wrapper: wrapperOption(plan, choices),
    select: select(plan, choices),
    reset: resetting,
    ...(kind === 'varied' && { sameSpies: 'true', compareCalls: 'true' }),
    compareStores: choices.comparesStores ? 'true' : undefined,
    focused: kind === 'varied' || plan.view ? 'true' : undefined,
    laws: unlessEmpty(Object.entries(choices.laws).map(([law, isOn]) => [law, String(isOn)])),
    depth: choices.depth === DEFAULT_DEPTH || choices.replay ? undefined : String(choices.depth),
    horizon: choices.horizon?.toString(),
    replay: choices.replay && array(choices.replay.map(literal)),
  };
  return object(
    Object.entries(all).filter((option): option is [string, Code] => option[1] !== undefined),
    true,
  );
}

/** The statements of the test's body, up to its `expect`. If the hook's modules are loaded anew, it declares what it would else import. */
export function describeTest(plan: Plan, choices: Choices, reloading: Reloading): Code[] {
  const { constants } = plan.calls[choices.call]!;
  const use = useOf(plan, choices);
  const reloaded = reloadedImports(plan, choices);
  const exploring = joined(
    'const { complete } = await ',
    call(named('explore'), [use, options(plan, choices, reset(plan, reloaded, reloading))]),
  );
  const used = namesIn(exploring, ...constants.map(([, value]) => value));
  const declared = [...plan.elements.filter(([name]) => used.has(name)), ...constants];
  return [
    ...reloaded.map((each) => joined(`let ${each.name}`, { types: `: ${reloading.typeOf(each)}` })),
    ...declared.map(([name, value]) => joined(`const ${name} = `, value)),
    ...(choices.fakes ? [call(named('fakeBrowser'), [])] : []),
    ...(choices.answer === undefined
      ? []
      : [call(named('answerRequests'), [choices.matches ? plan.matchingAnswer! : plan.answers[choices.answer]!])]),
    exploring,
  ];
}

/** Those of `importsOf` that these statements need at the top of their file. */
export function importsUsed(plan: Plan, choices: Choices, statements: Code[]): Import[] {
  const used = namesIn(...statements);
  const reloaded = reloadedImports(plan, choices);
  return importsOf(plan).filter((each) => used.has(each.name) && !reloaded.includes(each));
}

/** The factory that mocks a package so that its `fetch` is whatever the global one is at each call. */
export function fetchMock(runner: 'jest' | 'vitest', name: string): Code {
  const forward = joined(
    'const send = ',
    arrow(joined('(...args', { types: ': Parameters<typeof fetch>' }, ')'), 'fetch(...args)'),
  );
  const ours: Code[] = ['default: send', 'fetch: send'];
  if (runner === 'jest') {
    const real = call(joined(named('jest'), '.requireActual'), [literal(name)]);
    return arrow('()', block([forward, joined('return ', call('Object.assign', ['send', real, braces(ours)]))]));
  }
  const real = joined('...(await original', { types: '<object>' }, '())');
  return arrow('async (original)', block([forward, joined('return ', braces([real, ...ours]))]));
}
