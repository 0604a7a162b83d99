import { asyncAct, renderHookAsync } from './shared';
import type { RenderHookOptions } from './types';

export * from './markup';
export { asyncAct as act, cleanupAsync as cleanup, configure, getConfig, waitForAsync as waitFor } from './shared';
export type { Config, RenderHookOptions, WaitForOptions } from './types';

export interface RenderHookResult<Result, Props> {
  result: { current: Result };
  rerender: (props?: Props) => Promise<void>;
  unmount: () => Promise<void>;
}

/**
 * Resolves once the first effects, and the promises that they start, are done.
 * @example
 * const { result } = await renderHook(() => useUser(7));
 * expect(result.current).toEqual({ id: 7 });
 */
export async function renderHook<Result, Props>(
  hook: (props: Props) => Result,
  options?: RenderHookOptions<Props>,
): Promise<RenderHookResult<Result, Props> & { act: typeof asyncAct }> {
  const { result, rerenderAsync, unmountAsync } = await renderHookAsync(hook, options);
  return { result, rerender: rerenderAsync, unmount: unmountAsync, act: asyncAct };
}
