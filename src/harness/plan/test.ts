// The one description of a hook's test. A trial evaluates it, and `--write` prints it.
import { array, arrow, block, braces, call, field, joined, literal, named, namesIn, object, type Code } from './code';
import type { Test } from './harness';
import type { Import, Plan } from './plan';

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

function select({ selected, view }: Plan, { leftOut }: Test): Code | undefined {
  const props = view ? [...view.bookkeeping, ...leftOut] : [];
  if (props.length) return arrow('(view)', call('view.without', props.map(literal)));
  if (!leftOut.length) return selected && arrow('(result)', selected);
  const blanks = leftOut.map((name) => field(name, 'undefined'));
  return arrow('(result)', braces([joined('...', selected ?? 'result'), ...blanks]));
}

function wrapperOption({ wrapper }: Plan, { reloads }: Test): Code | undefined {
  if (!wrapper) return undefined;
  return reloads ? arrow('(props)', call(named(wrapper.name), ['props'])) : named(wrapper.name);
}

function useOf({ calls, routing }: Plan, test: Test): Code {
  const { parameters, body } = calls[test.call]!;
  return arrow(
    parameters,
    routing && test.channels.includes('route') ? block([routing, joined('return ', body)]) : body,
  );
}

function reloadedImports(plan: Plan, test: Test): Import[] {
  const rendered = namesIn(useOf(plan, test), wrapperOption(plan, test) ?? '');
  return test.reloads ? importsOf(plan).filter(({ name }) => rendered.has(name)) : [];
}

const unlessEmpty = (fields: Array<[string, Code]>, isBroken?: boolean): Code | undefined =>
  fields.length ? object(fields, isBroken) : undefined;

function options(plan: Plan, test: Test, resetting: Code): Code {
  const { kind, inputs: guessed } = plan.calls[test.call]!;
  const inputs = guessed.filter((_, index) => !test.droppedInputs.includes(index));
  const event =
    (helper: string) =>
    (name: string): [string, Code] => [name, arrow('()', call(named(helper), [literal(name)]))];
  const media = (query: string): [string, Code] => [
    query,
    arrow('()', call(named('deliver'), [literal('matchMedia'), literal(query)])),
  ];
  const actions = plan.actions.filter(({ name }) => Object.hasOwn(test.actions, name));
  const all: Record<string, Code | undefined> = {
    inputs: test.isIdle ? array(['1', '2']) : inputs.length ? array(inputs) : undefined,
    actions: unlessEmpty(
      actions.map(({ name, ways }) => [name, ways[test.actions[name]!]!]),
      true,
    ),
    handlers: unlessEmpty(
      Object.entries(test.handlers).map(([name, way]) => [name, way || 'false']),
      true,
    ),
    events: unlessEmpty(
      [...test.events.map(event('happen')), ...test.channels.map(event('deliver')), ...test.mediaQueries.map(media)],
      true,
    ),
    outside: kind === 'varied' ? named('readBrowser') : undefined,
    attach: test.attaches ? plan.attach : undefined,
    wrapper: wrapperOption(plan, test),
    select: select(plan, test),
    reset: resetting,
    ...(kind === 'varied' && { sameSpies: 'true', compareCalls: 'true' }),
    compareStores: test.isOfLists ? 'true' : undefined,
    // A component that listens must also hear its events after new props, which a focused search leaves out.
    focused: kind === 'varied' || (plan.view && !test.events.length) ? 'true' : undefined,
    laws: unlessEmpty(Object.entries(test.laws ?? {}).map(([law, isOn]) => [law, String(isOn)])),
    depth: test.depth === DEFAULT_DEPTH ? undefined : test.depth?.toString(),
    horizon: test.horizon?.toString(),
  };
  return object(
    Object.entries(all).filter((option): option is [string, Code] => option[1] !== undefined),
    true,
  );
}

/** The statements of the test's body, up to its `expect`. If the hook's modules are loaded anew, it declares what it would else import. */
export function describeTest(plan: Plan, test: Test, reloading: Reloading): Code[] {
  const { constants } = plan.calls[test.call]!;
  const use = useOf(plan, test);
  const reloaded = reloadedImports(plan, test);
  const exploring = joined(
    'const { complete } = await ',
    call(named('explore'), [use, options(plan, test, reset(plan, reloaded, reloading))]),
  );
  const used = namesIn(exploring, ...constants.map(([, value]) => value));
  const declared = [...plan.elements.filter(([name]) => used.has(name)), ...constants];
  return [
    ...reloaded.map((each) => joined(`let ${each.name}`, { types: `: ${reloading.typeOf(each)}` })),
    ...declared.map(([name, value]) => joined(`const ${name} = `, value)),
    ...(test.fakes ? [call(named('fakeBrowser'), [])] : []),
    ...(test.answer === undefined ? [] : [call(named('answerRequests'), [plan.answers[test.answer]!])]),
    exploring,
  ];
}

/** Those of `importsOf` that these statements need at the top of their file. */
export function importsUsed(plan: Plan, test: Test, statements: Code[]): Import[] {
  const used = namesIn(...statements);
  const reloaded = reloadedImports(plan, test);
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
