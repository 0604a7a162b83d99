import type { Props } from '../../react/elements';
import type { Effect } from './effect';
import { asStructural } from './errors';
import type { ContextRead, Node, Slot } from './node';

/** The slot that an update was sent to. */
export interface UpdateSource {
  readonly node: Node;
  readonly kind: string;
  readonly index: number;
}

export interface DebugValue {
  value: unknown;
  format: ((value: unknown) => unknown) | undefined;
}

/** What a component rendered. Its node still holds the commit before. */
export interface Rendered {
  readonly node: Node;
  readonly props: Props;
  readonly slots: readonly Slot[] | undefined;
  readonly reads: readonly ContextRead[] | undefined;
  readonly debugValues: readonly DebugValue[] | undefined;
}

export interface EffectCall {
  readonly node: Node;
  readonly effect: Effect;
  readonly step: 'setup' | 'cleanup';
  /** False if it runs because it is being removed, hidden or shown. */
  readonly isDue: boolean;
}

export type Loop =
  { limit: 'render phase' | 'nested commits'; source: UpdateSource } | { limit: 'maxUpdates'; isSuspended: boolean };

/** What the runtime announces. It knows nothing of those who listen. */
export interface Observer {
  onUpdate?(source: UpdateSource): void;
  /** A hook is asking for an effect that will fire, and its caller is on the stack. */
  onEffectAdded?(effect: Effect): void;
  /** Of the subject only. */
  onCommit?(rendered: Rendered): void;
  onEffect?(call: EffectCall): void;
  /** Must call `run`, and return what it does. */
  aroundEffect?(call: EffectCall, run: () => unknown): unknown;
  onSuspend?(): void;
  onError?(error: unknown): void;
  onUnmount?(): void;
  /** The renders in a row have come close to `maxUpdates`, or the count has started again. */
  onNearLimit?(isNear: boolean): void;
  /** Gives the error with which a loop is stopped. */
  explainLoop?(loop: Loop): Error;
}

export function loopError(observers: readonly Observer[], loop: Loop): Error {
  const observer = observers.find((each) => each.explainLoop);
  return asStructural(observer?.explainLoop!(loop) ?? new Error(`Too many re-renders (${loop.limit}).`));
}
