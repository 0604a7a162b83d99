import { badOptionError, badOptionsError, unknownOptionError } from '../diagnostics/usage-errors';
import { setRunnerHooks } from '../env/runner';
import { isArray, isObject } from '../env/values';
import { kindNameOf } from '../react/elements';
import type { Attach, CreateNodeMock, Wrapper } from './types';

/** The options that hold for any hook. */
interface CommonOptions {
  /** Render and fire effects as in a mounted component. Otherwise effects are held between waits. Default false. */
  live?: boolean;
  /** Print each event of `timeline()` as it happens. Default false. */
  verbose?: boolean;
  /** A component that provides context around the hook. */
  wrapper?: Wrapper;
  /** What the ref of a host element in the wrapper gets, in place of a bare element. */
  createNodeMock?: CreateNodeMock;
  /** Render twice and replay effects, as React's StrictMode does. Default false. */
  strictMode?: boolean;
  /** `run()` is a server render, until `mount()` hydrates. Default false. */
  server?: boolean;
  /** Compare the hook's dependencies by content. React does not. Default false. */
  deepDeps?: boolean;
  /** Fail on unmount if an effect left a timer or a listener running. Default false. */
  detectLeaks?: boolean;
  /** How many renders effects and promises may cause in a row. Default 1,000. */
  maxUpdates?: number;
  /** How long `waitFor` and `until` wait, in milliseconds. Default 1,000. */
  timeout?: number;
}

export interface JooksOptions<Result = unknown> extends CommonOptions {
  /** Picks the refs of the result that are to get an element: a `<div>`, or with `{ ref, tag: 'input' }` that tag. */
  attach?: Attach<Result>;
}

export interface Configuration extends CommonOptions {
  /** Your runner's, if it has no globals. */
  beforeEach?: (callback: () => void) => unknown;
  afterEach?: (callback: () => void | Promise<void>) => unknown;
  /** Moves a fake clock that Jooks cannot detect. While it is set, timers are taken to be fake. */
  advanceTimers?: (ms: number) => unknown;
}

/** What an option must be, in words and as a test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const DURATION: Rule = [
  'a number of milliseconds, zero or more',
  (value) => typeof value === 'number' && value >= 0,
];
export const COMPONENT: Rule = ['a component, not an element', (value) => kindNameOf(value) !== undefined];

export const OPTION_RULES: Record<keyof CommonOptions, Rule> = {
  live: BOOLEAN,
  createNodeMock: FUNCTION,
  verbose: BOOLEAN,
  wrapper: COMPONENT,
  strictMode: BOOLEAN,
  server: BOOLEAN,
  deepDeps: BOOLEAN,
  detectLeaks: BOOLEAN,
  maxUpdates: ['a whole number above zero', (value) => Number.isInteger(value) && (value as number) > 0],
  timeout: DURATION,
};

export const RUNNER_RULES = { beforeEach: FUNCTION, afterEach: FUNCTION, advanceTimers: FUNCTION };

/** Throws if an option breaks its rule. Others are let be, as they are by the tools that the drop-ins replace. */
export function checkKnownOptions(caller: string, options: unknown, rules: Record<string, Rule>): void {
  if (!isObject(options) || isArray(options)) throw badOptionsError(caller, options);
  for (const name in rules) {
    const value = options[name];
    if (value !== undefined && !rules[name]![1](value)) throw badOptionError(caller, name, rules[name]![0], value);
  }
}

/** Also throws on an option that has no rule. */
export function checkOptions(caller: string, options: object, rules: Record<string, Rule>, noun = 'option'): void {
  checkKnownOptions(caller, options, rules);
  for (const name in options)
    if (!Object.hasOwn(rules, name)) throw unknownOptionError(caller, name, Object.keys(rules), noun);
}

type Settings = Configuration & { maxUpdates: number; timeout: number };

const BUILT_IN: Settings = { maxUpdates: 1000, timeout: 1000 };

export const defaults: Settings = { ...BUILT_IN };

/** The options that `configure` has been given, and not been told to forget. */
export const configured: Configuration = {};

/** `base`, with the options that are set laid over it. */
export function withOptions<Base extends object>(base: Base, options: Partial<Base>): Base {
  // With a spread, V8 gives each result a shape of its own, and then compiles all that reads it again and again.
  const settings: Record<string, unknown> = Object.assign({}, base as Record<string, unknown>);
  for (const [name, value] of Object.entries(options)) settings[name] = value ?? settings[name];
  return settings as Base;
}

/**
 * Sets the default options. Undefined puts one back to what it was at the start.
 * @example
 * configure({ live: true });
 * const effect = jest.fn();
 * init(() => useEffect(effect)).run();
 * expect(effect).toHaveBeenCalled();
 * configure({ live: undefined });
 */
export function configure(options: Configuration): void {
  checkOptions('configure', options, {
    ...OPTION_RULES,
    ...RUNNER_RULES,
  });
  Object.assign(defaults, withOptions(BUILT_IN, Object.assign(configured, options)));
  setRunnerHooks(defaults, options);
}
