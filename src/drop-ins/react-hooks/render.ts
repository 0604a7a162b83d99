import { checkKnownOptions, FUNCTION, track, usage } from '../../core';
import { AutomaticTree, WRAPPER } from '../driver';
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
  const createTree = (mode: AutomaticTree['mode']): AutomaticTree =>
    new AutomaticTree(TestComponent, 'eager', {
      mode,
      createNodeMock: options.createNodeMock,
      // A cleanup that throws on unmount has no result to go in.
      onError: (error) => void (tree.isOpen ? calls.push({ error: error as Error }) : tree.errors.push(error)),
    });
  let tree = createTree(onServer ? 'server' : 'client');

  const unmount = (): void => {
    removeCleanup(unmount);
    tree.cleanup();
  };
  const show = (): void => {
    if (!tree.isOpen) {
      removeCleanup(unmount);
      addCleanup(unmount);
      track(tree);
    }
    tree.update([props], { wrapper: options.wrapper, wrapperProps: props, suspense: !onServer });
  };
  const caughtUp = (): typeof calls => {
    tree.catchUp();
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
      if (tree.mode === 'server') throw usage.notHydratedError();
      props = nextProps;
      show();
    },
    hydrate() {
      if (tree.mode !== 'server') throw usage.hydratedTwiceError();
      tree.cleanup();
      tree = createTree('hydrate');
      show();
    },
    ...asyncUtils(
      () => tree,
      () => caughtUp().length,
    ),
  };
}
