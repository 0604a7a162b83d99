// Calls a component as a hook of the one that is rendering.
import { beginComponent, createElement, kindNameOf, nameOf, print, React, refOf } from '../../core';
import type { Props } from '../../react/elements';
import { currentRun } from '../sandbox/current-run';
import { refusal } from '../sandbox/refusals';

interface Wrapped {
  type: unknown;
  compare?: ((before: Props, after: Props) => boolean) | null;
  render(props: Props, ref: unknown): unknown;
}

/** It is the test's mistake, so it ends the exploration rather than break the law `errors`. */
export function notShallow(what: string): Error {
  const error = refusal(
    'bad-option',
    `shallow() takes a function component, or memo() or forwardRef() of one, but got ${what}.`,
  );
  currentRun()?.abort(error);
  return error;
}

/** The props that a `memo` with its own comparison lets through. */
function useComparedProps(props: Props, compare: NonNullable<Wrapped['compare']>): Props {
  const last = React.useRef(props);
  if (last.current !== props && !compare(last.current, props)) last.current = props;
  return last.current;
}

export function callComponent(type: unknown, given: Props, givenRef: unknown): unknown {
  const kind = kindNameOf(type);
  if (kind === 'class') throw notShallow(`the class ${nameOf(type)}. Test that with a renderer`);
  if (kind !== 'function' && kind !== 'memo' && kind !== 'forwardRef') throw notShallow(print(type));
  // React adds the default props, in the versions that have them.
  const element = createElement(type, given, givenRef);
  const { props } = element;
  const { type: inner, compare, render } = type as Wrapped;
  if (kind === 'memo') return callComponent(inner, compare ? useComparedProps(props, compare) : props, refOf(element));
  beginComponent();
  if (kind === 'function') return (type as (props: Props) => unknown)(props);
  return render(Object.fromEntries(Object.entries(props).filter(([name]) => name !== 'ref')), refOf(element));
}
