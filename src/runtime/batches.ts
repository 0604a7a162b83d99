import { isThenable } from '../env/values';
import { currentEventKind } from '../react/dom-events';
import { isInTransition, withTransition } from '../react/transition';
import { Outcome } from './outcome';

/** A set of update batches, a bit each. Lower bits render first. */
export type Batches = number;

/** Urgent, and flushed before anything else can happen: layout effects, stores, optimistic values. */
export const SYNC: Batches = 1;
/** Made during a scroll, a drag or the like. */
const CONTINUOUS: Batches = 2;
export const DEFAULT: Batches = 4;
export const URGENT: Batches = SYNC | CONTINUOUS | DEFAULT;
const FIRST_TRANSITION: Batches = 8;
/** Each event's transitions are a batch. React tells ten apart, then starts over. */
export const TRANSITIONS: Batches = 0b1111111111 * FIRST_TRANSITION;
/** The render in which `useDeferredValue` catches up. */
export const DEFERRED: Batches = 1 << 13;
/** Another try at a Suspense boundary. */
export const RETRY: Batches = 1 << 14;
/** The inside of a hidden `Activity`. */
export const IDLE: Batches = 1 << 15;

const EVENT_BATCHES = { discrete: SYNC, continuous: CONTINUOUS, other: DEFAULT };

export function firstOf(batches: Batches): Batches {
  return batches & -batches;
}

/** Whether a render of these batches keeps the old screen rather than show a fallback. */
export function canWait(batches: Batches): boolean {
  return !(batches & ~(TRANSITIONS | DEFERRED)) || batches === RETRY;
}

/** Async actions that overlap share one batch, which commits when the last of them ends. */
interface OpenActions {
  batch: Batches;
  count: number;
  done: Outcome;
}

export let openActions: OpenActions | null = null;
let eventTransition: Batches = 0;
let nextTransition: Batches = FIRST_TRANSITION;

export const ambient: { rendering: Batches; outsideTransition: Batches } = {
  rendering: 0,
  outsideTransition: 0,
};

/** The batch of an update made now. */
export function currentBatch(): Batches {
  if (ambient.rendering) return firstOf(ambient.rendering);
  if (isInTransition()) return transitionBatch();
  return ambient.outsideTransition || EVENT_BATCHES[currentEventKind()];
}

export function transitionBatch(): Batches {
  eventTransition ||= openActions?.batch ?? 0;
  if (!eventTransition) {
    eventTransition = nextTransition;
    nextTransition = (nextTransition << 1) & TRANSITIONS || FIRST_TRANSITION;
  }
  return eventTransition;
}

/** Transitions started from here on are a new batch. */
export function endEvent(): void {
  eventTransition = 0;
}

/** So that an action left open by one test cannot hold up the next. */
export function resetTransitions(): void {
  openActions = null;
  eventTransition = 0;
  nextTransition = FIRST_TRANSITION;
}

export function trackAction(result: unknown): void {
  if (!isThenable(result)) return;
  const actions = (openActions ??= { batch: transitionBatch(), count: 0, done: new Outcome() });
  const close = (): void => {
    if (--actions.count > 0) return;
    if (openActions === actions) openActions = null;
    actions.done.fulfil(undefined);
  };
  actions.count++;
  result.then(close, close);
}

export function startTransition<R>(scope: () => R): R {
  return withTransition(true, () => {
    const result = scope();
    trackAction(result);
    return result;
  });
}
