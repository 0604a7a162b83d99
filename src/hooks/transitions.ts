import { is, isThenable } from '../env/values';
import { announceAction, withTransition } from '../react/transition';
import { VERSION } from '../react/versions';
import * as api from '../runtime/hook-api';
import type { Dispatch, Queue, Reducer, Slot, State } from '../runtime/hook-api';

interface TransitionSlot extends Slot {
  /** True, false, or the outcome of the action, which is false once it has ended. */
  readonly pending: State;
}

export function useTransition(): [unknown, Dispatch] {
  const slot = api.slot<TransitionSlot>('useTransition');
  let pending: State;
  if (slot) pending = api.readState(slot.pending, api.applySetState);
  else {
    const queue = api.createQueue('useTransition');
    pending = queue.start(false, (action) => withTransition(true, () => runTransition(queue, action as () => unknown)));
  }
  const value = isThenable(pending.value) ? api.readPromise(pending.value) : pending.value;
  api.keep<TransitionSlot>({ kind: 'useTransition', value, pending });
  return [value, pending.queue.dispatch];
}

function runTransition(pending: Queue, action: () => unknown): void {
  const outcome = new api.Outcome();
  pending.sendOptimistic(true);
  try {
    const result = api.startTransition(action);
    if (!isThenable(result) || !VERSION.hasAsyncActions) return pending.set(false);
    announceAction(result);
    result.then(
      () => outcome.fulfil(false),
      (error) => outcome.reject(error),
    );
  } catch (error) {
    if (!VERSION.hasAsyncActions) {
      pending.set(false);
      throw error;
    }
    outcome.reject(error);
  }
  pending.set(outcome);
}

export function useOptimistic(actual: unknown, reducer?: Reducer): [unknown, Dispatch] {
  let state = api.slot<State>('useOptimistic');
  // Called again within its first render, React returns the new value but remembers the first.
  if (state && !api.isMounted()) return [actual, api.keep(state).queue.dispatch];
  if (state) state = api.rebaseState(state, typeof reducer === 'function' ? reducer : api.applySetState, actual);
  else {
    const queue = api.createQueue('useOptimistic');
    api.hearActionsAfterUnmount();
    state = queue.start(actual, (action) => {
      if (queue.isOwnerRendering) throw api.errors.calledDuringRenderError("useOptimistic's setter");
      queue.sendOptimistic(action);
    });
  }
  return [api.keep(state).value, state.queue.dispatch];
}

export function useDeferredValue(latest: unknown, initial?: unknown): unknown {
  const last = api.slot('useDeferredValue');
  const shown = api.committedSlot();
  // Content that comes out of hiding has no old value on screen to keep.
  const isFirst = !shown || api.isRevealing();
  const isSame = shown && is(shown.value, latest);
  const lags =
    !isSame && !(isFirst && (initial === undefined || !VERSION.hasInitialDeferredValue)) && api.defer(isFirst);
  if (isSame || (lags && !isFirst)) {
    api.keep(last!);
    return shown.value;
  }
  const value = lags ? initial : latest;
  if (shown && !is(shown.value, value)) api.markChanged();
  return api.keep({ kind: 'useDeferredValue', value }).value;
}
