import type { JSXElementConstructor, ReactNode } from 'react';
import {
  afterPassiveEffects,
  BOOLEAN,
  captureSite,
  checkKnownOptions,
  cleanUpAfterEveryTest,
  COMPONENT,
  configure as configureJooks,
  defaults,
  DURATION,
  environmentVariable,
  Finished,
  FUNCTION,
  mounted,
  findFakeClock,
  patience,
  track,
  POLL_INTERVAL,
  print,
  Probe,
  RUNNER_RULES,
  timeoutError,
  usage,
} from '../core';
import type { Configuration, Rule } from '../options';
import { act, AutomaticTree, waitOutsideAct } from './driver';
import type { Act, InitialProps } from './types';

export { cleanup } from '../core';
export { act } from './driver';

if (!environmentVariable('RTL_SKIP_AUTO_CLEANUP')) cleanUpAfterEveryTest();

export interface Config extends Pick<Configuration, 'beforeEach' | 'afterEach' | 'advanceTimers'> {
  reactStrictMode: boolean;
  /** How long `waitFor` waits, in milliseconds. */
  asyncUtilTimeout: number;
}

const CONFIG_RULES: Record<string, Rule> = {
  reactStrictMode: BOOLEAN,
  asyncUtilTimeout: DURATION,
  ...RUNNER_RULES,
};

const RENDER_RULES: Record<string, Rule> = {
  wrapper: COMPONENT,
  reactStrictMode: BOOLEAN,
  hydrate: BOOLEAN,
  onCaughtError: FUNCTION,
  onRecoverableError: FUNCTION,
};

const WAIT_RULES: Record<string, Rule> = {
  timeout: DURATION,
  interval: DURATION,
  onTimeout: FUNCTION,
};

const config: Partial<Config> = {};

export function configure(change: Partial<Config> | ((current: Config) => Partial<Config>)): void {
  const current = {
    reactStrictMode: config.reactStrictMode ?? false,
    asyncUtilTimeout: config.asyncUtilTimeout ?? defaults.timeout,
  };
  const options = typeof change === 'function' ? change(current) : change;
  checkKnownOptions('configure', options, CONFIG_RULES);
  Object.assign(config, options);
  for (const name of Object.keys(RUNNER_RULES) as Array<keyof typeof RUNNER_RULES>) {
    if (name in options) configureJooks({ [name]: options[name] });
  }
}

export interface RenderHookOptions<Props> {
  initialProps?: InitialProps<Props>;
  wrapper?: JSXElementConstructor<{ children: ReactNode }>;
  reactStrictMode?: boolean;
  /** Read stores' server snapshots in the first render. */
  hydrate?: boolean;
  onCaughtError?: (error: unknown, info: { componentStack: string }) => void;
  onRecoverableError?: (error: unknown) => void;
}

export interface RenderHookResult<Result, Props> {
  result: { current: Result };
  rerender: (props?: Props) => void;
  unmount: () => void;
  act: Act;
}

/** The tree that was rendered last, for a time-out to describe. */
function latestHook(): Rendering | undefined {
  return mounted
    .map(({ item }) => item)
    .reverse()
    .find((item) => item instanceof Rendering);
}

class Rendering extends AutomaticTree {
  value: unknown = null;
}

/** `current` is an own, enumerable property, as in a ref, but reading it flushes first. */
class ResultRef<Result> {
  declare current: Result;
  readonly #tree: Rendering;

  static readonly #current: PropertyDescriptor & ThisType<ResultRef<unknown>> = {
    enumerable: true,
    configurable: true,
    get() {
      this.#tree.catchUp();
      return this.#tree.value;
    },
    set(value: unknown) {
      this.#tree.value = value;
    },
  };

  constructor(tree: Rendering) {
    this.#tree = tree;
    defineProperty(this, 'current', ResultRef.#current);
  }
}

const { defineProperty, assign } = Object;

export function renderHook<Result, Props>(
  hook: (props: Props) => Result,
  options?: RenderHookOptions<Props>,
): RenderHookResult<Result, Props> {
  usage.requireFunction('renderHook', hook, 'renderHook(() => useCounter())');
  if (options !== undefined) checkKnownOptions('renderHook', options, RENDER_RULES);
  const around = { wrapper: options?.wrapper, strictMode: options?.reactStrictMode ?? config.reactStrictMode };

  function TestComponent({ args }: { args: [Props] }): null {
    const value = hook(args[0]);
    afterPassiveEffects(() => void (tree.value = value));
    return null;
  }
  const tree = new Rendering(TestComponent, 'react', {
    mode: options?.hydrate ? 'hydrate' : 'client',
    onCaughtError: options?.onCaughtError,
    onRecoverableError: options?.onRecoverableError,
  });
  track(tree);
  tree.update([options?.initialProps], around);

  const rendered: RenderHookResult<Result, Props> = {
    result: new ResultRef(tree),
    rerender(props) {
      if (!tree.isOpen) throw usage.unmountedRootError();
      tree.update([props], around);
    },
    unmount: () => tree.cleanup(),
    act,
  };
  // Awaiting it follows the promises that the first effects started.
  return assign(new Finished(rendered), rendered);
}

export interface WaitForOptions {
  timeout?: number;
  interval?: number;
  onTimeout?: (error: Error) => Error;
}

export type { WaitForOptions as waitForOptions };

/** Resolves to what `callback` returns, once it does not throw. */
export async function waitFor<T>(callback: () => T | Promise<T>, options: WaitForOptions = {}): Promise<T> {
  usage.requireFunction('waitFor', callback, 'waitFor(() => expect(…))');
  checkKnownOptions('waitFor', options, WAIT_RULES);
  const { timeout = config.asyncUtilTimeout ?? defaults.timeout, interval = POLL_INTERVAL, onTimeout } = options;
  const site = captureSite();
  const probe = new Probe(() => true);
  const clock = findFakeClock(defaults.advanceTimers);
  if (await waitOutsideAct(() => probe.attempt(callback), patience(clock, { timeout, interval }), clock))
    return probe.value as T;

  const tree = latestHook();
  const state = tree && `The last result was ${print(tree.value)}.`;
  const error = timeoutError({
    caller: 'waitFor',
    timeout,
    clock,
    failure: probe.failure,
    state,
    recentEvents: tree?.timeline.recent(),
    site,
  });
  throw onTimeout?.(error) ?? error;
}
