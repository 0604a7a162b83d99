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
import type { Rule } from '../../options';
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

/** The hook that was rendered last, for a time-out to describe. */
export function latestHook(): Mount | undefined {
  return mountedItems()
    .reverse()
    .find((item) => item instanceof Mount);
}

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
    pace: 'react',
    mode: options?.hydrate ? 'hydrate' : 'client',
    createNodeMock: options?.createNodeMock,
    onCaughtError: options?.onCaughtError,
    onRecoverableError: options?.onRecoverableError,
  });
  const { tree } = mount;
  mount.update([options?.initialProps], around);

  const rendered = {
    // A plain object, as a ref is, but reading it flushes first.
    result: {
      get current(): Result {
        tree.catchUp();
        return mount.value as Result;
      },
      set current(value: Result) {
        mount.value = value;
      },
    },
    rerender(props?: Props): void {
      if (!tree.isOpen) throw usage.unmountedRootError();
      mount.update([props], around);
    },
    unmount: () => mount.cleanup(),
    act,
  };
  // Awaiting it follows the promises that the first effects started.
  return Object.assign(new Finished(rendered), rendered) as typeof rendered;
}

/** An `act` that is async whatever its callback is. */
export async function asyncAct<T>(callback: () => T | PromiseLike<T>): Promise<T> {
  usage.requireFunction('act', callback, 'await act(() => { … })');
  return act(async () => callback());
}

export async function renderHookAsync<Result, Props>(
  hook: (props: Props) => Result,
  options?: RenderHookOptions<Props>,
): Promise<RenderHookAsyncResult<Result, Props>> {
  const { result, rerender, unmount } = await asyncAct(() => ({ ...renderHook(hook, options) }));
  return { result, rerenderAsync: (props) => asyncAct(() => rerender(props)), unmountAsync: () => asyncAct(unmount) };
}
