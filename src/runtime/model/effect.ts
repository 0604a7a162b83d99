import type { Deps, Slot } from './node';

/** A set of effect phases, a bit each. */
export type Phases = number;

export const SNAPSHOT: Phases = 1;
export const INSERTION: Phases = 2;
export const LAYOUT: Phases = 4;
export const PASSIVE: Phases = 8;

/** The part of an effect that lasts from render to render. */
export interface EffectCell {
  cleanup: unknown;
  due: boolean;
  /** The dependencies of the last setup. Null before the first. */
  ranWith: Deps | null;
}

export interface Effect extends Slot {
  readonly index: number;
  readonly phase: Phases;
  readonly setup: () => unknown;
  readonly cell: EffectCell;
  readonly changed: boolean;
  /** Stands in for the effect for as long as it is held. */
  whileHeld: (() => void) | undefined;
}

/** The kind of an effect that Jooks adds for its own ends. */
export const INTERNAL = 'internal';

export function createCell(): EffectCell {
  return { cleanup: undefined, due: false, ranWith: null };
}

/** Points a ref of either form at `create()`, and returns what clears it. */
export function attachRef(ref: unknown, create: () => unknown): (() => void) | undefined {
  if (typeof ref === 'function') {
    const cleanup: unknown = ref(create());
    return () => void (typeof cleanup === 'function' ? cleanup() : ref(null));
  }
  if (ref === null || ref === undefined) return undefined;
  const holder = ref as { current: unknown };
  holder.current = create();
  return () => void (holder.current = null);
}
