import type { JSXElementConstructor, ReactNode } from 'react';
import type { CreateNodeMock } from '../../core/types';
import type { InitialProps } from '../types';

export type WrapperComponent<Props> = JSXElementConstructor<Props & { children: ReactNode }>;

export interface RenderHookOptions<Props> {
  initialProps?: InitialProps<Props>;
  /** Is given the hook's props too. */
  wrapper?: WrapperComponent<NoInfer<Props>>;
  /** What the ref of a host element in the wrapper gets. */
  createNodeMock?: CreateNodeMock;
}

export interface RenderResult<Value> {
  /** What each call of the hook returned or threw. */
  readonly all: Array<Value | Error>;
  /** Throws if the last call threw. */
  readonly current: Value;
  readonly error?: Error;
}

/** `false` switches either off. */
export interface WaitOptions {
  interval?: number | false;
  timeout?: number | false;
}

export type WaitForOptions = WaitOptions;
export type WaitForValueToChangeOptions = WaitOptions;
export type WaitForNextUpdateOptions = Pick<WaitOptions, 'timeout'>;

export type WaitFor = (callback: () => boolean | void, options?: WaitForOptions) => Promise<void>;
export type WaitForValueToChange = (selector: () => unknown, options?: WaitForValueToChangeOptions) => Promise<void>;
export type WaitForNextUpdate = (options?: WaitForNextUpdateOptions) => Promise<void>;

export interface AsyncUtils {
  waitFor: WaitFor;
  waitForValueToChange: WaitForValueToChange;
  waitForNextUpdate: WaitForNextUpdate;
}

export interface RenderHookResult<Props, Value> extends AsyncUtils {
  result: RenderResult<Value>;
  /** With no argument, uses the last props. */
  rerender: (props?: Props) => void;
  unmount: () => void;
}

export interface ServerRenderHookResult<Props, Value> extends RenderHookResult<Props, Value> {
  hydrate: () => void;
}

export type { Act } from '../types';

export type CleanupCallback = () => Promise<void> | void;
