// An update's lane comes from where it is made: in a render, in a transition, in an effect or in an event.
import { isThenable } from '../../env/values';
import { currentEventKind } from '../../react/dom-events';
import { isInFlushSync } from '../../react/flush-sync';
import { isInTransition, withTransition } from '../../react/transition';
import { VERSION } from '../../react/versions';
import { CONTINUOUS, DEFAULT, firstOf, SYNC, TRANSITIONS, type Lanes } from '../model/lanes';
import { testState } from '../model/test-state';
import { Outcome } from '../model/thenable';

const EVENT_LANES = { discrete: SYNC, continuous: CONTINUOUS, other: DEFAULT };

/** The lanes that are being rendered, and the lane that the effects being fired give to their updates. */
export const ambient: { renderLanes: Lanes; effectLane: Lanes } = { renderLanes: 0, effectLane: 0 };

export function currentLane(): Lanes {
  if (ambient.renderLanes) return firstOf(ambient.renderLanes);
  if (isInTransition()) return transitionLane();
  return isInFlushSync() ? SYNC : ambient.effectLane || EVENT_LANES[currentEventKind()];
}

/** The next lane of a group, starting over after the last. */
export function claimLane(group: Lanes): Lanes {
  const lane = ((testState.claimedLanes & group) << 1) & group || firstOf(group);
  testState.claimedLanes = (testState.claimedLanes & ~group) | lane;
  return lane;
}

export function transitionLane(): Lanes {
  return (testState.eventLane ||= testState.openActions?.lane ?? claimLane(TRANSITIONS));
}

/** Transitions started from here on get a new lane. */
export function endEvent(): void {
  testState.eventLane = 0;
}

export function trackAction(result: unknown): void {
  if (!isThenable(result) || !VERSION.hasAsyncActions) return;
  const actions = (testState.openActions ??= { lane: transitionLane(), count: 0, done: new Outcome() });
  const close = (): void => {
    if (--actions.count > 0) return;
    if (testState.openActions === actions) testState.openActions = null;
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
