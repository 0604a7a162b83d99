import { render } from './shared';
import type { RenderHookOptions, ServerRenderHookResult } from './types';

export { act, addCleanup, cleanup, removeCleanup, suppressErrorOutput } from './shared';
export type * from './types';

/**
 * Renders as a server would. Effects and updates start with `hydrate()`.
 * @example
 * const effect = jest.fn();
 * const { hydrate } = renderHook(() => useEffect(effect));
 * expect(effect).not.toHaveBeenCalled();
 * hydrate();
 * expect(effect).toHaveBeenCalled();
 */
export function renderHook<Props, Value>(
  hook: (props: Props) => Value,
  options: RenderHookOptions<Props> = {},
): ServerRenderHookResult<Props, Value> {
  return render(hook, options, true);
}
