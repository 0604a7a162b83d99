import { render } from './shared';
import type { RenderHookOptions, RenderHookResult } from './types';

export { act, addCleanup, cleanup, removeCleanup, suppressErrorOutput } from './shared';
export type * from './types';

/**
 * Mounts a hook and fires its effects, as @testing-library/react-hooks does.
 * @example
 * const { result, waitForNextUpdate } = renderHook(() => useUser(7));
 * await waitForNextUpdate();
 * expect(result.current).toEqual({ id: 7 });
 */
export function renderHook<Props, Value>(
  hook: (props: Props) => Value,
  options: RenderHookOptions<Props> = {},
): RenderHookResult<Props, Value> {
  const { hydrate: _, ...rendered } = render(hook, options, false);
  return rendered;
}
