import type { RootOptions } from '../runtime/root-options';
import type { Surroundings } from '../runtime/tree';
import { act as actOnAll, COMPONENT, defaults, Tree, untrack } from '../core';
import type { Rule } from '../options';
import type { Act } from './types';

/** Runs `callback`, then renders the updates it made and fires their effects. */
export const act = actOnAll as Act;

/** The originals take any falsy value for no wrapper. */
export const WRAPPER: Rule = [COMPONENT[0], (value) => !value || COMPONENT[1](value)];

/** A tree whose effects fire without being asked for, as React's do. */
export class AutomaticTree extends Tree {
  constructor(subject: unknown, pace: 'react' | 'eager', options: Omit<RootOptions, 'maxUpdates'>) {
    super(subject, { maxUpdates: defaults.maxUpdates, verbose: defaults.verbose, ...options });
    this.pace = pace;
  }

  update(args: readonly unknown[], around: Surroundings): void {
    act(() => this.render(args, around));
    this.catchUp();
  }

  cleanup(): void {
    untrack(this);
    if (this.isOpen) act(() => this.unmount());
    this.throwErrors();
  }
}
