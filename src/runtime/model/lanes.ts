import { VERSION } from '../../react/versions';

/** A set of priorities, a bit each. Every update is in one lane, and lower bits render first. */
export type Lanes = number;

/** Flushed before anything else can happen: clicks, layout effects, stores, optimistic values. */
export const SYNC: Lanes = 1;
/** Made during a scroll, a drag or the like. */
export const CONTINUOUS: Lanes = 2;
export const DEFAULT: Lanes = 4;
export const URGENT: Lanes = SYNC | CONTINUOUS | DEFAULT;
// Each of these three is a group, whose lanes are handed out in turn.
/** One for each event's transitions. */
export const TRANSITIONS: Lanes = 0b1111111111 << 3;
/** The renders in which `useDeferredValue` catches up. */
export const DEFERRED: Lanes = 0b1111 << 13;
/** Other tries at Suspense boundaries. */
export const RETRY: Lanes = 0b1111 << 17;
/** The inside of a hidden `Activity`. */
export const HIDDEN: Lanes = 1 << 21;
/** Never pending. A lane that `useDeferredValue` asked for is entangled with it, as a mark. */
export const CATCHING_UP: Lanes = 1 << 22;

export function firstOf(lanes: Lanes): Lanes {
  return lanes & -lanes;
}

/** The most pressing of `lanes`, with those that always render beside it. */
export function firstGroupOf(lanes: Lanes): Lanes {
  if (lanes & SYNC && !VERSION.rendersUrgentLanesTogether) return SYNC;
  return lanes & URGENT || firstOf(lanes & TRANSITIONS) || lanes & DEFERRED || lanes & RETRY || lanes;
}

export function areTransitions(lanes: Lanes): boolean {
  return !(lanes & ~(TRANSITIONS | DEFERRED));
}

/** Whether a render of these lanes keeps the old screen rather than show a fallback. */
export function canWait(lanes: Lanes): boolean {
  return areTransitions(lanes) || !(lanes & ~RETRY);
}
