import {
  BOOLEAN,
  checkKnownOptions,
  cleanUpAfterEveryTest,
  COMPONENT,
  environmentVariable,
  FUNCTION,
  isObject,
  SUSPENDED,
  usage,
} from '../../core';
import type { Rule } from '../../core/options';
import type { AnyHook, Wrapper } from '../../core/types';
import { ProxySession, type ProxyOptions } from './session';
import type { UpdateWaiter } from './waiter';

export { cleanup as cleanUp, SUSPENDED } from '../../core';
export { act } from '../driver';
export { AlreadyExecutedError, AlreadySuspendedError, CheckWrapperError } from './errors';
export { UpdateWaiter, type Subscribable, type UpdateEvent } from './waiter';

if (!environmentVariable('TEST_REACT_HOOKS_NO_CLEANUP')) cleanUpAfterEveryTest();

export type Suspended = typeof SUSPENDED;
export type WrapperComponent = Wrapper;
export type TestHook = AnyHook;
export type CreateTestProxyOptions = ProxyOptions;

export interface TestProxyControl {
  /** Takes effect on the next call. Null or undefined restores the one from the options. */
  wrapper: WrapperComponent | null | undefined;
  unmount: () => void;
  waitForNextUpdate: () => UpdateWaiter;
}

const RULES: Record<keyof ProxyOptions, Rule> = {
  wrapper: COMPONENT,
  strict: BOOLEAN,
  autoInvokeSuspense: BOOLEAN,
  actFn: FUNCTION,
  testRendererOptions: ['an object', isObject],
};

/**
 * A function that renders the hook each time it is called, and a handle for waiting and unmounting.
 * @example
 * const [useProxied] = createTestProxy(useCounter);
 * useProxied().increment();
 * expect(useProxied().count).toBe(1);
 */
export function createTestProxy<Hook extends TestHook>(
  hook: Hook,
  options: CreateTestProxyOptions = {},
): readonly [Hook, TestProxyControl] {
  usage.requireFunction('createTestProxy', hook, 'createTestProxy(useCounter)');
  checkKnownOptions('createTestProxy', options, RULES);
  const session = new ProxySession(hook, options);
  const control: TestProxyControl = {
    get wrapper() {
      return session.wrapper;
    },
    set wrapper(wrapper) {
      checkKnownOptions('createTestProxy', { wrapper: wrapper ?? undefined }, RULES);
      session.wrapper = wrapper ?? options.wrapper;
    },
    unmount: () => session.unmount(),
    waitForNextUpdate: () => session.waitForNextUpdate(),
  };
  return [((...args: unknown[]) => session.render(args)) as Hook, control];
}
