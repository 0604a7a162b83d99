import type { Component, JSXElementConstructor, ReactNode } from 'react';
import type { Configuration } from '../../core/options';
import type { CreateNodeMock } from '../../core/types';
import type { Act, InitialProps } from '../types';

/** The originals' settings for queries and events. They are kept, and have no effect. */
interface DomConfig {
  testIdAttribute: string;
  computedStyleSupportsPseudoElements: boolean;
  concurrentRoot: boolean;
  defaultDebugOptions: object;
  defaultHidden: boolean;
  defaultIgnore: string;
  defaultIncludeHiddenElements: boolean;
  showOriginalStackTrace: boolean;
  throwSuggestions: boolean;
  getElementError(message: string | null, container: never): Error;
  asyncWrapper(callback: () => Promise<unknown>): Promise<unknown>;
  eventWrapper(callback: () => unknown): void;
  unstable_advanceTimersWrapper(callback: () => unknown): unknown;
}

export interface Config
  extends
    Pick<Configuration, 'beforeEach' | 'afterEach' | 'advanceTimers' | 'maxUpdates' | 'timeout' | 'verbose'>,
    Partial<DomConfig> {
  reactStrictMode: boolean;
  /** How long `waitFor` waits, in milliseconds. */
  asyncUtilTimeout: number;
}

export type ConfigFn = (current: Config) => Partial<Config>;

export interface RenderOptions<Queries = unknown, Container = unknown, BaseElement = Container> {
  wrapper?: JSXElementConstructor<{ children: ReactNode }> | null;
  reactStrictMode?: boolean;
  /** Read stores' server snapshots in the first render. */
  hydrate?: boolean;
  /** What the ref of a host element in the wrapper gets. */
  createNodeMock?: CreateNodeMock;
  onCaughtError?: (error: unknown, info: { componentStack: string; errorBoundary: Component }) => void;
  onRecoverableError?: (error: unknown, info: { componentStack?: string }) => void;
  // The rest are the originals', and have no effect.
  container?: Container;
  baseElement?: BaseElement;
  queries?: Queries;
  legacyRoot?: boolean;
  concurrentRoot?: boolean;
}

export interface RenderHookOptions<
  Props,
  Queries = unknown,
  Container = unknown,
  BaseElement = Container,
> extends RenderOptions<Queries, Container, BaseElement> {
  initialProps?: InitialProps<Props>;
}

export type { RenderHookOptions as BaseRenderHookOptions, RenderOptions as BaseRenderOptions };

export interface ClientRenderHookOptions<Props, Queries, Container, BaseElement = Container> extends RenderHookOptions<
  Props,
  Queries,
  Container,
  BaseElement
> {
  hydrate?: false;
}

export interface HydrateHookOptions<Props, Queries, Container, BaseElement = Container> extends RenderHookOptions<
  Props,
  Queries,
  Container,
  BaseElement
> {
  hydrate: true;
}

export interface RenderHookResult<Result, Props> {
  result: { current: Result };
  rerender: (props?: Props) => void;
  unmount: () => void;
  /** `act`, written so that it can be read from any result, yet left out of a hand-made one. */
  [act: `act${string}`]: Act;
}

export interface RenderHookAsyncResult<Result, Props> {
  result: { current: Result };
  rerenderAsync: (props?: Props) => Promise<void>;
  unmountAsync: () => Promise<void>;
}

export interface WaitForOptions {
  timeout?: number;
  interval?: number;
  onTimeout?: (error: Error) => Error | void;
  /** A change in it, by default in the document, is a reason to look again. */
  container?: unknown;
  mutationObserverOptions?: object;
}

export type { WaitForOptions as waitForOptions };
