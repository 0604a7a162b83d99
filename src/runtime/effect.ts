import type { Site } from '../diagnostics/stack';
import { deepEqual, is } from '../env/values';
import type { Draft } from './draft';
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
  /** Where the hook was called. Captured only when a loop is about to be reported. */
  site: Site | undefined;
  /** Stands in for the effect for as long as it is held. */
  whileHeld: (() => void) | undefined;
}

/** The kind of an effect that Jooks adds for its own ends. */
export const INTERNAL = 'internal';

export function createCell(): EffectCell {
  return { cleanup: undefined, due: false, ranWith: null };
}

/** Like React, compares only as many dependencies as both lists have. */
export function sameDeps(draft: Draft, before: Deps, after: Deps): boolean {
  if (!before || !after) return false;
  for (let index = 0; index < before.length && index < after.length; index++) {
    if (is(before[index], after[index])) continue;
    const { node } = draft;
    if (!(node.root.options.deepDeps && node.isSubject && deepEqual(before[index], after[index]))) return false;
  }
  return true;
}

/** Adds an effect to this render. It fires after the commit if `changed`. */
export function addEffect(
  draft: Draft,
  kind: string,
  phase: Phases,
  cell: EffectCell,
  changed: boolean,
  setup: () => unknown,
  deps?: Deps,
): Effect {
  const index = draft.cursor;
  const effect: Effect = {
    kind,
    value: undefined,
    deps,
    index,
    phase,
    setup,
    cell,
    changed,
    site: undefined,
    whileHeld: undefined,
  };
  if (draft.effects) draft.effects.push(effect);
  else draft.effects = [effect];
  return effect;
}

/** An effect in a slot of its own, which fires when its dependencies differ from the last commit's. */
export function effectSlot(draft: Draft, kind: string, phase: Phases, setup: () => unknown, deps: Deps): Effect {
  const cell = draft.slot<Effect>(kind)?.cell ?? createCell();
  const changed = !sameDeps(draft, draft.committed<Effect>()?.deps, deps);
  return draft.keep(addEffect(draft, kind, phase, cell, changed, setup, deps));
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
