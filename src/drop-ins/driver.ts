import { act as actOnAll, COMPONENT, createObservedTree, track, untrack, warningsOf } from '../core';
import type { Timeline } from '../diagnostics/timeline';
import type { ObservedOptions } from '../core/observed-tree';
import type { Rule } from '../core/options';
import type { Surroundings, Tree } from '../runtime/tree';
import type { Act } from './types';

/**
 * Runs `callback`, then renders the updates it made and fires their effects.
 * @example
 * const { result } = renderHook(() => useCounter());
 * act(() => result.current.increment());
 * expect(result.current.count).toBe(1);
 */
export const act = actOnAll as Act;

/** The originals take any falsy value for no wrapper. */
export const WRAPPER: Rule = [COMPONENT[0], (value) => !value || COMPONENT[1](value)];

/** A hook whose effects fire without being asked for, as React's do. */
export class Mount {
  readonly tree: Tree;
  readonly timeline: Timeline;
  /** The result, for a driver that keeps just one. */
  value: unknown = null;

  constructor(options: ObservedOptions) {
    ({ tree: this.tree, timeline: this.timeline } = createObservedTree({
      ...options,
      onMistake: warningsOf('drop-in'),
    }));
  }

  update(args: readonly unknown[], around: Surroundings): void {
    if (!this.tree.isOpen) track(this);
    act(() => this.tree.render(args, around));
    this.tree.catchUp();
  }

  cleanup(): void {
    untrack(this);
    if (this.tree.isOpen) act(() => this.tree.unmount());
    this.tree.throwErrors();
  }
}
