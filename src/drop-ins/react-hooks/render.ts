import { checkKnownOptions, FUNCTION, usage } from '../../core';
import type { Mode } from '../../runtime/tree';
import { Mount, WRAPPER } from '../driver';
import { asyncUtils } from './async-utils';
import { addCleanup, removeCleanup } from './cleanup';
import type { RenderHookOptions, RenderResult, ServerRenderHookResult } from './types';

export function render<Props, Value>(
  hook: (props: Props) => Value,
  options: RenderHookOptions<Props>,
  onServer: boolean,
): ServerRenderHookResult<Props, Value> {
  usage.requireFunction('renderHook', hook, 'renderHook(() => useCounter())');
  checkKnownOptions('renderHook', options, { wrapper: WRAPPER, createNodeMock: FUNCTION });
  const calls: Array<{ value: Value } | { error: Error }> = [];
  let props = options.initialProps;

  function TestComponent({ args }: { args: [Props] }): null {
    calls.push({ value: hook(args[0]) });
    return null;
  }
  // A cleanup that throws on unmount has no result to go in.
  const takeError = (error: unknown): boolean => mount.tree.isOpen && !!calls.push({ error: error as Error });
  const createMount = (mode: Mode): Mount =>
    new Mount({ subject: TestComponent, pace: 'eager', mode, createNodeMock: options.createNodeMock, takeError });
  let mount = createMount(onServer ? 'server' : 'client');

  const unmount = (): void => {
    removeCleanup(unmount);
    mount.cleanup();
  };
  const show = (): void => {
    if (!mount.tree.isOpen) {
      removeCleanup(unmount);
      addCleanup(unmount);
    }
    mount.update([props], { wrapper: options.wrapper, wrapperProps: props, suspense: !onServer });
  };
  const caughtUp = (): typeof calls => {
    mount.tree.catchUp();
    return calls;
  };
  const result: RenderResult<Value> = {
    get all() {
      return caughtUp().map((call) => ('error' in call ? call.error : call.value));
    },
    get current() {
      const last = caughtUp().at(-1);
      if (last && 'error' in last) throw last.error;
      return last?.value as Value;
    },
    get error() {
      const last = caughtUp().at(-1);
      return last && 'error' in last ? last.error : undefined;
    },
  };

  show();
  return {
    result,
    unmount,
    rerender(nextProps = props) {
      if (mount.tree.mode === 'server') throw usage.notHydratedError();
      props = nextProps;
      show();
    },
    hydrate() {
      if (mount.tree.mode !== 'server') throw usage.hydratedTwiceError();
      mount.cleanup();
      mount = createMount('hydrate');
      show();
    },
    ...asyncUtils(
      () => mount,
      () => caughtUp().length,
    ),
  };
}
