import { render } from './shared';
import type { RenderHookOptions, RenderHookResult } from './types';

export { act, addCleanup, cleanup, removeCleanup, suppressErrorOutput } from './shared';
export type * from './types';

export function renderHook<Props, Value>(
  hook: (props: Props) => Value,
  options: RenderHookOptions<Props> = {},
): RenderHookResult<Props, Value> {
  const { hydrate: _, ...rendered } = render(hook, options, false);
  return rendered;
}
