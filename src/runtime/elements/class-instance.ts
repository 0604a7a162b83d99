import { shallowEqual } from '../../env/values';
import { nameOf, withoutRef, type Context, type Props } from '../../react/elements';
import type { Node } from '../model/node';
import type { ErrorInfo } from '../model/root';

type ClassState = object | null;

export interface Instance {
  props: Props;
  state: ClassState;
  context: unknown;
  refs: object;
  updater: unknown;
  isPureReactComponent?: boolean;
  render(): unknown;
  shouldComponentUpdate?(props: Props, state: ClassState, context: unknown): boolean;
  getSnapshotBeforeUpdate?(props: Props, state: ClassState): unknown;
  componentDidMount?(): void;
  componentDidUpdate?(props: Props, state: ClassState, snapshot: unknown): void;
  componentDidCatch?(error: unknown, info: ErrorInfo): void;
  componentWillUnmount?(): void;
}

export interface ComponentClass {
  new (props: Props, context: unknown): Instance;
  contextType?: Context;
  defaultProps?: Props;
  getDerivedStateFromProps?(props: Props, state: ClassState): ClassState;
  getDerivedStateFromError?(error: unknown): ClassState;
}

export function mergeState(state: unknown, change: unknown): ClassState {
  return (change === null || change === undefined ? state : { ...(state as object), ...change }) as ClassState;
}

export function resolveProps({ defaultProps }: ComponentClass, given: Props): Props {
  if (!defaultProps) return withoutRef(given);
  const props = { ...withoutRef(given) };
  for (const name in defaultProps) if (props[name] === undefined) props[name] = defaultProps[name];
  return props;
}

export function shouldUpdate(instance: Instance, props: Props, state: ClassState, context: unknown): boolean {
  if (instance.shouldComponentUpdate) return instance.shouldComponentUpdate(props, state, context);
  return !instance.isPureReactComponent || !shallowEqual(instance.props, props) || !shallowEqual(instance.state, state);
}

/** Calls a `componentWill…` method under both its names, unless the class uses their replacements. */
export function callLegacyMethod(type: ComponentClass, instance: Instance, name: string, ...args: unknown[]): void {
  if (type.getDerivedStateFromProps || instance.getSnapshotBeforeUpdate) return;
  const methods = instance as unknown as Record<string, ((...args: unknown[]) => void) | undefined>;
  methods[name]?.(...args);
  methods[`UNSAFE_${name}`]?.(...args);
}

export function errorInfo(source: Node): ErrorInfo {
  let componentStack = '';
  for (let node: Node | null = source; node?.parent; node = node.parent) {
    if (typeof node.type !== 'symbol') componentStack += `\n    at ${nameOf(node.type)}`;
  }
  return { componentStack };
}
