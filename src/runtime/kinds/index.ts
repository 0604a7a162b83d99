import { unknownElementError } from '../../diagnostics/render-errors';
import { kindNameOf, type KindName } from '../../react/elements';
import type { Kind, Node } from '../node';
import { classComponent } from './class';
import { forwardRef, functionComponent, memoFunction } from './function';
import { host } from './host';
import { consumer, fragment, lazy, memo, passThrough, profiler, provider } from './simple';
import { activity, gate, GATE, suspense } from './suspense';

const KINDS: Record<KindName, Kind> = {
  function: functionComponent,
  class: classComponent,
  forwardRef,
  memo,
  lazy,
  provider,
  consumer,
  fragment,
  host,
  strictMode: passThrough,
  profiler,
  suspense,
  activity,
};

export function kindOf(type: unknown, parent: Node): Kind {
  if (type === parent.root.subject) return functionComponent;
  if (type === GATE) return gate;
  const name = kindNameOf(type);
  if (!name) throw unknownElementError(parent, type);
  if (name === 'memo') {
    const { type: inner, compare } = type as { type: { defaultProps?: object }; compare?: unknown };
    if (!compare && kindNameOf(inner) === 'function' && !inner.defaultProps) return memoFunction;
  }
  return KINDS[name];
}
