import type { ElementType } from 'react';
import { isObject } from '../env/values';
import { React } from './module';

export type Props = Record<string, unknown>;

export interface Element {
  $$typeof: symbol;
  type: unknown;
  key: string | null;
  props: Props;
}

export interface Context {
  displayName?: string;
}

export type KindName =
  | 'function'
  | 'class'
  | 'forwardRef'
  | 'memo'
  | 'lazy'
  | 'provider'
  | 'consumer'
  | 'fragment'
  | 'host'
  | 'strictMode'
  | 'profiler'
  | 'suspense'
  | 'activity';

/** The fields of React's wrapper objects: `memo(…)`, `lazy(…)`, contexts and so on. */
interface Wrapper {
  $$typeof?: symbol;
  displayName?: string;
  name?: string;
  type?: unknown;
  render?: unknown;
  _context?: Context;
  _currentValue?: unknown;
  _payload?: unknown;
  _init?(payload: unknown): unknown;
}

const tag = (name: string): symbol => Symbol.for(`react.${name}`);

const ELEMENT = tag('transitional.element');
const ELEMENT_BEFORE_19 = tag('element');
export const PORTAL = tag('portal');
const CONTEXT = tag('context');
const BROWSER_ONLY = tag('recoverable');
export const FRAGMENT = tag('fragment');
export const STRICT_MODE = tag('strict_mode');
export const SUSPENSE = tag('suspense');
export const EMPTY_CACHE_CELL = tag('memo_cache_sentinel');

// A context is its own provider since React 19, and was its own consumer before. Libraries replace its `Provider`.
const CONTEXT_KIND: KindName = parseInt(React.version) < 19 ? 'consumer' : 'provider';

const BUILT_INS = new Map<unknown, KindName>([
  [FRAGMENT, 'fragment'],
  [PORTAL, 'fragment'],
  [tag('view_transition'), 'fragment'],
  [STRICT_MODE, 'strictMode'],
  [SUSPENSE, 'suspense'],
  [tag('profiler'), 'profiler'],
  [tag('activity'), 'activity'],
]);

const WRAPPERS = new Map<unknown, KindName>([
  [tag('forward_ref'), 'forwardRef'],
  [tag('memo'), 'memo'],
  [tag('lazy'), 'lazy'],
  [tag('provider'), 'provider'],
  [tag('consumer'), 'consumer'],
]);

export function kindNameOf(type: unknown): KindName | undefined {
  if (typeof type === 'function') return type.prototype?.isReactComponent ? 'class' : 'function';
  if (typeof type === 'string') return 'host';
  if (!isObject(type)) return BUILT_INS.get(type);
  if (type.$$typeof === CONTEXT) return CONTEXT_KIND;
  return WRAPPERS.get(type.$$typeof);
}

/** An element that user code never sees, so it can skip the checks that make `createElement` slow. */
export function bareElement(type: unknown, props: Props, key: string | null = null): Element {
  return { $$typeof: ELEMENT, type, key, props };
}

export function createElement(type: unknown, props: Props, ref: unknown = null): Element {
  return React.createElement(type as ElementType, ref ? { ...props, ref } : props) as unknown as Element;
}

/** The child as an element, if it is an element or a portal. */
export function asElement(child: object): Element | undefined {
  const { $$typeof } = child as Wrapper;
  if ($$typeof === ELEMENT || $$typeof === ELEMENT_BEFORE_19) return child as Element;
  if ($$typeof !== PORTAL) return undefined;
  const { children, key, containerInfo } = child as { children: unknown; key: string | null; containerInfo: unknown };
  return bareElement(PORTAL, { children, container: containerInfo }, key);
}

export function refOf(element: Element): unknown {
  return (element.$$typeof === ELEMENT ? element.props.ref : (element as { ref?: unknown }).ref) ?? null;
}

export function withoutRef(props: Props): Props {
  if (!('ref' in props)) return props;
  const rest = { ...props };
  delete rest.ref;
  return rest;
}

export function isContext(value: unknown): value is Context {
  return isObject(value) && value.$$typeof === CONTEXT;
}

/** What react-dom's `browser()` returns. */
export function isBrowserOnly(value: unknown): boolean {
  return isObject(value) && value.$$typeof === BROWSER_ONLY;
}

/** The context behind a provider or a consumer. */
export function contextOf(type: unknown): Context {
  return (type as Wrapper)._context ?? (type as Context);
}

export function defaultValueOf(context: Context): unknown {
  return (context as Wrapper)._currentValue;
}

/** Throws a promise until the component has loaded. */
export function loadLazy(type: unknown): unknown {
  const lazy = type as Wrapper & { _ctor?(): PromiseLike<{ default: unknown }>; load?: () => unknown };
  if (lazy._init) return lazy._init(lazy._payload);
  // React 16 leaves the loading to the renderer.
  if (!lazy.load) {
    const throwing = (value: unknown) => (): never => {
      throw value;
    };
    lazy.load = throwing(
      lazy._ctor!().then(
        (module) => (lazy.load = () => module.default),
        (error) => (lazy.load = throwing(error)),
      ),
    );
  }
  return lazy.load();
}

export function nameOf(type: unknown): string {
  if (typeof type === 'symbol') {
    const { description = 'Anonymous' } = type;
    // `react.view_transition` is exported as ViewTransition.
    const exported = description.replace(/(?:^react\.|_)(\w)/g, (_, letter: string) => letter.toUpperCase());
    return description.startsWith('react.') ? `${exported} (${description})` : description;
  }
  if (typeof type !== 'function' && !isObject(type)) return String(type);
  const { displayName, name, type: inner, render, $$typeof } = type as Wrapper;
  const wrapped = inner ?? render ?? $$typeof;
  return displayName || name || (wrapped ? nameOf(wrapped) : 'Anonymous');
}
