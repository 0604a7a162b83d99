import {
  afterCommit,
  BOOLEAN,
  checkKnownOptions,
  createCell,
  Finished,
  FUNCTION,
  mountedItems,
  usage,
} from '../../core';
import type { Rule } from '../../core/options';
import { act, Mount, WRAPPER } from '../driver';
import type { Act } from '../types';
import { config } from './config';
import type { RenderHookAsyncResult, RenderHookOptions, RenderHookResult } from './types';

const RULES: Record<string, Rule> = {
  wrapper: WRAPPER,
  reactStrictMode: BOOLEAN,
  hydrate: BOOLEAN,
  createNodeMock: FUNCTION,
  onCaughtError: FUNCTION,
  onRecoverableError: FUNCTION,
};

const { assign, defineProperty } = Object;

/** Makes `this` a plain object in a subclass, which can then have private fields and still be strictly equal to one. */
class PlainObject {
  constructor() {
    return {};
  }
}

/** As a ref is, but reading `current` flushes first. An accessor in a literal would triple the cost of a test. */
class ResultRef<Result> extends PlainObject {
  declare current: Result;
  readonly #mount: Mount;

  static readonly #current: PropertyDescriptor & ThisType<ResultRef<unknown>> = {
    enumerable: true,
    configurable: true,
    get() {
      this.#mount.tree.catchUp();
      return this.#mount.value;
    },
    set(value: unknown) {
      this.#mount.value = value;
    },
  };

  constructor(mount: Mount) {
    super();
    this.#mount = mount;
    defineProperty(this, 'current', ResultRef.#current);
  }
}

/** The hook that was rendered last, for a time-out to describe. */
export function latestHook(): Mount | undefined {
  return mountedItems()
    .reverse()
    .find((item) => item instanceof Mount);
}

/**
 * Mounts a hook and fires its effects, as Testing Library's does.
 * @example
 * const { result, rerender } = renderHook((start: number) => useCounter(start), { initialProps: 5 });
 * rerender(6);
 * expect(result.current.count).toBe(5);
 */
export function renderHook<Result, Props, Queries = unknown, Container = unknown, BaseElement = Container>(
  hook: (props: Props) => Result,
  options?: RenderHookOptions<Props, Queries, Container, BaseElement>,
): RenderHookResult<Result, Props> & { act: Act } {
  usage.requireFunction('renderHook', hook, 'renderHook(() => useCounter())');
  if (options !== undefined) checkKnownOptions('renderHook', options, RULES);
  const around = { wrapper: options?.wrapper, strictMode: options?.reactStrictMode ?? config.reactStrictMode };

  function TestComponent({ args }: { args: [Props] }): null {
    const value = hook(args[0]);
    afterCommit(createCell(), () => void (mount.value = value));
    return null;
  }
  const mount = new Mount({
    subject: TestComponent,
    pace: 'live',
    mode: options?.hydrate ? 'hydrate' : 'client',
    createNodeMock: options?.createNodeMock,
    onCaughtError: options?.onCaughtError,
    onRecoverableError: options?.onRecoverableError,
  });
  const { tree } = mount;
  mount.update([options?.initialProps], around);

  const rendered = {
    result: new ResultRef<Result>(mount),
    rerender(props?: Props): void {
      if (!tree.isOpen) throw usage.unmountedRootError();
      mount.update([props], around);
    },
    unmount: () => mount.cleanup(),
    act,
  };
  // Awaiting it follows the promises that the first effects started.
  return assign(new Finished(rendered), rendered) as typeof rendered;
}

/**
 * An `act` that is async whatever its callback is.
 * @example
 * const { result } = await renderHook(() => useCounter());
 * await act(() => result.current.increment());
 * expect(result.current.count).toBe(1);
 */
export async function asyncAct<T>(callback: () => T | PromiseLike<T>): Promise<T> {
  usage.requireFunction('act', callback, 'await act(() => { … })');
  return act(async () => callback());
}

/**
 * A `renderHook` that also follows the promises of the first effects.
 * @example
 * const { result } = await renderHookAsync(() => useUser(7));
 * expect(result.current).toEqual({ id: 7 });
 */
export async function renderHookAsync<Result, Props>(
  hook: (props: Props) => Result,
  options?: RenderHookOptions<Props>,
): Promise<RenderHookAsyncResult<Result, Props>> {
  const { result, rerender, unmount } = await asyncAct(() => ({ ...renderHook(hook, options) }));
  return { result, rerenderAsync: (props) => asyncAct(() => rerender(props)), unmountAsync: () => asyncAct(unmount) };
}
