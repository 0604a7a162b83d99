/** A set of priorities, a bit each. Every update is in one lane, and lower bits render first. */
export type Lanes = number;

/** Flushed before anything else can happen: clicks, layout effects, stores, optimistic values. */
export const SYNC: Lanes = 1;
/** Made during a scroll, a drag or the like. */
export const CONTINUOUS: Lanes = 2;
export const DEFAULT: Lanes = 4;
export const URGENT: Lanes = SYNC | CONTINUOUS | DEFAULT;
export const FIRST_TRANSITION: Lanes = 8;
/** Each event's transitions have a lane. React tells ten apart, then starts over. */
export const TRANSITIONS: Lanes = 0b1111111111 * FIRST_TRANSITION;
/** The render in which `useDeferredValue` catches up. */
export const DEFERRED: Lanes = 1 << 13;
/** Another try at a Suspense boundary. */
export const RETRY: Lanes = 1 << 14;
/** The inside of a hidden `Activity`. */
export const HIDDEN: Lanes = 1 << 15;

export function firstOf(lanes: Lanes): Lanes {
  return lanes & -lanes;
}

export function areTransitions(lanes: Lanes): boolean {
  return !(lanes & ~(TRANSITIONS | DEFERRED));
}

/** Whether a render of these lanes keeps the old screen rather than show a fallback. */
export function canWait(lanes: Lanes): boolean {
  return areTransitions(lanes) || lanes === RETRY;
}
