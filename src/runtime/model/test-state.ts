import { fakes } from '../../react/attach';
import { vacateDispatcher } from '../../react/dispatcher';
import { stopHearingActions } from '../../react/transition';
import type { Lanes } from './lanes';
import type { Outcome } from './thenable';

export interface Cleanable {
  cleanup(): void;
}

/** A stretch of time in which the same tests were running. */
export interface Scope {
  readonly tests: unknown[];
  isOver: boolean;
  /** Async `act`s under way. One that its test never closed must not hold back the next test's updates. */
  openActs: number;
}

/** All that the trees share, and that must not outlast a test. */
export const testState = {
  /** The runner's own object for each test that is running. */
  running: [] as unknown[],
  /** Those that are not over, and the one for the tests that are running now. */
  scopes: [] as Scope[],
  scope: undefined as Scope | undefined,
  /** Not a Set, whose churn keeps dead trees from quick collection. */
  mounted: [] as Array<{ item: Cleanable; scope: Scope }>,
  openTrees: 0,
  /** Async actions that overlap share one lane, which commits when the last of them ends. */
  openActions: null as { lane: Lanes; count: number; done: Outcome } | null,
  /** An optimistic setter outlives its tree, and must know of actions that begin after that. */
  hasOptimisticSetter: false,
  eventLane: 0 as Lanes,
  /** The lane that each group handed out last. */
  claimedLanes: 0 as Lanes,
};

/** Drops the scopes whose tests have all ended and, once no tree is left, everything else. */
export function resetTestState(): void {
  if (testState.scopes.some((scope) => scope.isOver))
    testState.scopes = testState.scopes.filter((scope) => !scope.isOver);
  if (testState.openTrees) return;
  testState.openActions = null;
  testState.eventLane = testState.claimedLanes = 0;
  if (!testState.hasOptimisticSetter) stopHearingActions();
  vacateDispatcher(fakes);
}
