import type { Context } from 'react';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only constraint that every function meets
export type AnyHook = (...args: any[]) => any;

/** On an overridable hook, the context that it reads. On that context, a mark. */
export const OVERRIDES: unique symbol = Symbol.for('jooks.overrides');

export interface Overrides {
  /** Each hook that a provider above knows of, with its fake if it has one. */
  fakes: ReadonlyMap<unknown, unknown>;
  /** Told of each overridable hook that no provider above knows of. */
  help?: (name: string) => void;
}

export interface Overridable {
  [OVERRIDES]: Context<Overrides>;
}
