import {
  BOOLEAN,
  captureSite,
  checkOptions,
  COMPONENT,
  FUNCTION,
  isHandlerName,
  isObject,
  OPTION_RULES,
  withOptions,
  defaults,
} from '../core';
import type { Rule } from '../core/options';
import type { Attach, Wrapper } from '../core/types';
import { LAWS } from './laws/table';
import { LIMITS } from './sandbox/limits';
import { tooManyInputsError } from './sandbox/refusals';
import type { Setup } from './play/setup';
import type { HandlerCall } from './view/gestures';
import type { Steering } from './play/steering';
import type { Laws } from './search/law';

export type Law = keyof typeof LAWS;

export interface ExploreOptions<Input, Result> {
  /** The values that `use` is given. A run mounts with the first. */
  inputs?: readonly Input[];
  /** What a user can do, by name. */
  actions?: Record<string, (result: Result) => unknown>;
  /** For a component: by its name or its prop, how a handler is called if not with an event, or false if it is not to be. */
  handlers?: Record<string, HandlerCall | false>;
  /** What the world can do, by name. */
  events?: Record<string, () => unknown>;
  /** Gives state outside the hook, such as storage. Laws compare it beside the result, after unmount too. */
  outside?: () => unknown;
  /** Picks the refs of the result that are to get an element: a `<div>`, or with `{ ref, tag: 'input' }` that tag. */
  attach?: Attach<Result>;
  wrapper?: Wrapper;
  /** Called before each run, to clear caches and storage. */
  reset?: () => unknown;
  /** The part of the result that laws compare. */
  select?: (result: Result) => unknown;
  /** Checked on every commit. Fails by throwing, or by returning anything falsy but undefined. */
  always?: (result: Result, input: NoInfer<Input>) => unknown;
  /** The same, checked at the end of each run in which the hook is still mounted. */
  atRest?: (result: Result, input: NoInfer<Input>) => unknown;
  laws?: Partial<Record<Law, boolean>>;
  /** Also let each `later` call reject. */
  failures?: boolean;
  /** Make each spy the same function for every input, as a memoized callback is. */
  sameSpies?: boolean;
  /** Have `staleClosure`, `uncalledCallback` and `dependencies` also compare the arguments of `later` calls and spies, and what actions return. */
  compareCalls?: boolean;
  /** Have laws also compare the wrapper's state, and that of each store with a `getState` that it or the hook keeps. */
  compareStores?: boolean;
  /** Play fewer stories, for many inputs or handlers. The manual says which. */
  focused?: boolean;
  /** The most steps in a story. Default 4. */
  depth?: number;
  /** Default 20,000. */
  maxRuns?: number;
  /** How much virtual time coming to rest may take. Default 1,000 ms. */
  horizon?: number;
  /** Play just these steps. */
  replay?: readonly string[];
}

type Options = ExploreOptions<unknown, unknown>;

const isRecord = (value: unknown): value is object => isObject(value) && !Array.isArray(value);

const FUNCTIONS: Rule = [
  'an object of functions',
  (value) => isRecord(value) && Object.values(value).every(FUNCTION[1]),
];

const RULES: Record<keyof Options, Rule> = {
  inputs: ['an array of at least one input', (value) => Array.isArray(value) && value.length > 0],
  actions: FUNCTIONS,
  wrapper: COMPONENT,
  reset: FUNCTION,
  select: FUNCTION,
  always: FUNCTION,
  atRest: FUNCTION,
  laws: ['an object, such as { fresh: true }', isRecord],
  failures: BOOLEAN,
  depth: ['a whole number, zero or more', (value) => Number.isInteger(value) && (value as number) >= 0],
  maxRuns: [OPTION_RULES.maxUpdates[0], (value) => value === Infinity || OPTION_RULES.maxUpdates[1](value)],
  horizon: [
    'a finite number of milliseconds, zero or more',
    (value) => Number.isFinite(value) && (value as number) >= 0,
  ],
  replay: [
    'an array of steps, as a finding prints them',
    (value) => Array.isArray(value) && value.every((step) => typeof step === 'string'),
  ],
  events: FUNCTIONS,
  outside: FUNCTION,
  attach: FUNCTION,
  sameSpies: BOOLEAN,
  compareCalls: BOOLEAN,
  compareStores: BOOLEAN,
  focused: BOOLEAN,
  handlers: [
    'an object whose values are functions or false',
    (value) => isRecord(value) && Object.values(value).every((each) => each === false || FUNCTION[1](each)),
  ],
};

export function readOptions(
  use: Setup['use'],
  options: Options,
  steering: Steering = {},
  caller = 'explore',
): { setup: Setup; laws: Laws } {
  checkOptions(caller, options, RULES);
  checkOptions(
    'explore',
    options.laws ?? {},
    Object.fromEntries(Object.keys(LAWS).map((law) => [law, BOOLEAN])),
    'law',
  );
  if (options.inputs && options.inputs.length > LIMITS.inputs) throw tooManyInputsError(options.inputs.length);
  const isOn = (name: Law): boolean => options.laws?.[name] ?? LAWS[name].isOnByDefault;
  const laws = new Map(Object.entries(LAWS).filter(([name]) => isOn(name as Law)));
  const { wrapper, createNodeMock, maxUpdates } = defaults;
  const select = (result: unknown): unknown => result;
  const base: Setup = {
    use,
    site: captureSite(),
    wrapper,
    createNodeMock,
    maxUpdates,
    inputs: [undefined],
    actions: {},
    otherProps: Object.keys(options.handlers ?? {}).filter((key) => !key.includes(' ') && !isHandlerName(key)),
    events: {},
    select,
    depth: 4,
    maxRuns: 20_000,
    horizon: 1000,
    readsCalls: !!options.compareCalls || [...laws.values()].some(({ readsCalls }) => readsCalls),
    steering,
  };
  const setup = withOptions(base, options);
  for (const law of laws.values()) law.checkSetup?.(setup);
  return { setup, laws };
}
