import type { NodeKind } from '../model/node';
import type { Kind } from '../render/draft';
import { classComponent } from './class';
import { forwardRef, functionComponent, memoFunction } from './function';
import { host } from './host';
import { root } from './root';
import { consumer, fragment, lazy, memo, passThrough, profiler, provider } from './simple';
import { activity, offscreen, suspense } from './suspense';

export const KINDS: Record<NodeKind, Kind> = {
  root,
  function: functionComponent,
  class: classComponent,
  forwardRef,
  memo,
  memoFunction,
  lazy,
  provider,
  consumer,
  fragment,
  host,
  strictMode: passThrough,
  profiler,
  suspense,
  activity,
  offscreen,
};
