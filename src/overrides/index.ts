// React 16 has no named exports under native ESM.
import React, { type Context, type ReactElement, type ReactNode } from 'react';
import { OVERRIDES, type AnyHook, type Overrides } from './protocol';

type Hooks<T> = { [Name in keyof T]: AnyHook };
type Fakes = Record<string, unknown>;

export type HookOverridesProps<T> = Partial<T> & {
  children?: ReactNode;
  /** Log each overridable hook that renders inside without being registered. */
  help?: boolean;
};

export interface HooksProviderProps<T> {
  children?: ReactNode;
  hooks?: Partial<T>;
}

// Kept on the global object, so that the CommonJS and the ES module build share one context.
const context: Context<Overrides> = ((globalThis as Record<symbol, Context<Overrides> | undefined>)[
  Symbol.for(`jooks.overrides@${React.version}`)
] ??= Object.assign(React.createContext<Overrides>({ fakes: new Map() }), { [OVERRIDES]: true }));

function check(ok: unknown, problem: string): void {
  if (!ok) throw new TypeError(`jooks/overrides: ${problem}`);
}

/**
 * A hook of the same type, which calls the nearest override, or else `hook`.
 * @example
 * const useName = overridableHook(() => 'nobody');
 * const jooks = init(useName);
 * jooks.override(useName, () => 'Ada');
 * expect(jooks.run()).toBe('Ada');
 */
export function overridableHook<Hook extends AnyHook>(hook: Hook): Hook {
  check(typeof hook === 'function', 'a hook must be a function');
  const useOverridable = (...args: unknown[]): unknown => {
    const { fakes, help } = React.useContext(context);
    if (!fakes.has(useOverridable)) help?.(hook.name || 'A hook');
    return ((fakes.get(useOverridable) as Hook | undefined) ?? hook)(...args);
  };
  return Object.assign(useOverridable, { [OVERRIDES]: context }) as unknown as Hook;
}

function isOn(read: () => boolean): boolean {
  try {
    return read();
  } catch {
    return false;
  }
}

/**
 * `overridableHook` in tests and Storybook. Anywhere else, `hook` itself.
 * @example
 * const useName = testableHook(() => 'nobody');
 * const jooks = init(useName);
 * jooks.override(useName, () => 'Ada');
 * expect(jooks.run()).toBe('Ada');
 */
export function testableHook<Hook extends AnyHook>(hook: Hook): Hook {
  // Each is spelled out and guarded alone: a bundler may replace some and leave `process` undefined for the rest.
  return isOn(() => process.env.NODE_ENV === 'test') ||
    isOn(() => process.env.STORYBOOK === 'true') ||
    isOn(() => process.env.TESTABLE_HOOKS_ENABLED === 'true')
    ? overridableHook(hook)
    : hook;
}

function useProvider(
  hooks: Fakes,
  given: Fakes,
  defaults: Fakes,
  children: ReactNode,
  wantsHelp?: boolean,
): ReactElement {
  const outer = React.useContext(context);
  const logged = React.useRef<Fakes>({}).current;
  const fakes = new Map(outer.fakes);
  for (const name in hooks) fakes.set(hooks[name], given[name] ?? defaults[name] ?? fakes.get(hooks[name]));
  const log = (name: string): void => {
    if (!logged[name])
      console.log(`${(logged[name] = name)} is not registered: add it to createHookOverridesProvider.`);
  };
  return React.createElement(context.Provider, { value: { fakes, help: wantsHelp ? log : outer.help } }, children);
}

/**
 * A provider with one prop for each of `hooks`, which must be overridable.
 * @example
 * const useName = overridableHook(() => 'nobody');
 * const Overrides = createHookOverridesProvider({ useName });
 * const jooks = init(useName, { wrapper: (props) => <Overrides useName={() => 'Ada'} {...props} /> });
 * expect(jooks.run()).toBe('Ada');
 */
export function createHookOverridesProvider<T extends Hooks<T>>(
  hooks: T,
  { defaults = {} }: { defaults?: NoInfer<Partial<T>> } = {},
): (props: HookOverridesProps<T>) => ReactElement {
  return function HookOverrides(props) {
    for (const name in hooks) check(OVERRIDES in hooks[name], `wrap ${name} in overridableHook`);
    return useProvider(hooks, props, defaults, props.children, props.help);
  };
}

/**
 * Makes each of `hooks` overridable. Returns their provider, and the hooks to call instead.
 * @example
 * const [Hooks, { useName }] = createHookshelf({ useName: () => 'nobody' });
 * const jooks = init(useName, { wrapper: (props) => <Hooks hooks={{ useName: () => 'Ada' }} {...props} /> });
 * expect(jooks.run()).toBe('Ada');
 */
export function createHookshelf<T extends Hooks<T>>(hooks: T): [(props: HooksProviderProps<T>) => ReactElement, T] {
  const proxies = { ...hooks };
  for (const name in hooks) proxies[name] = overridableHook(hooks[name]);
  const HooksProvider = (props: HooksProviderProps<T>): ReactElement =>
    useProvider(proxies, props.hooks ?? {}, {}, props.children);
  return [HooksProvider, proxies];
}
