import { calledDuringRenderError } from '../diagnostics/render-errors';
import { is, isThenable } from '../env/values';
import { withTransition } from '../react/transition';
import { DEFERRED, IDLE, startTransition, TRANSITIONS, URGENT } from '../runtime/batches';
import { currentDraft, rendering } from '../runtime/draft';
import type { Slot } from '../runtime/node';
import { Outcome } from '../runtime/outcome';
import {
  applySetState,
  applyUpdates,
  Queue,
  readState,
  type Dispatch,
  type Reducer,
  type State,
} from '../runtime/queue';
import { readPromise } from './reading';

interface TransitionSlot extends Slot {
  /** True, false, or the outcome of the action, which is false once it has ended. */
  readonly pending: State;
}

export function useTransition(): [unknown, Dispatch] {
  const draft = currentDraft();
  const slot = draft.slot<TransitionSlot>('useTransition');
  let pending: State;
  if (slot) pending = readState(draft, slot.pending, applySetState);
  else {
    const queue = new Queue(draft.node, 'useTransition', draft.cursor);
    pending = queue.start(false, (action) => withTransition(true, () => runTransition(queue, action as () => unknown)));
  }
  const value = isThenable(pending.value) ? readPromise(draft, pending.value) : pending.value;
  draft.keep<TransitionSlot>({ kind: 'useTransition', value, pending });
  return [value, pending.queue.dispatch];
}

function runTransition(pending: Queue, action: () => unknown): void {
  const outcome = new Outcome();
  pending.sendOptimistic(true);
  try {
    const result = startTransition(action);
    if (!isThenable(result)) return pending.set(false);
    result.then(
      () => outcome.fulfil(false),
      (error) => outcome.reject(error),
    );
  } catch (error) {
    outcome.reject(error);
  }
  pending.set(outcome);
}

export function useOptimistic(actual: unknown, reducer?: Reducer): [unknown, Dispatch] {
  const draft = currentDraft();
  let state = draft.slot<State>('useOptimistic');
  // Called again within its first render, React returns the new value but remembers the first.
  if (state && !draft.node.mounted) return [actual, draft.keep(state).queue.dispatch];
  if (state) state = applyUpdates(draft, state, typeof reducer === 'function' ? reducer : applySetState, actual);
  else {
    const queue = new Queue(draft.node, 'useOptimistic', draft.cursor);
    state = queue.start(actual, (action) => {
      if (rendering.draft?.node === queue.node) throw calledDuringRenderError("useOptimistic's setter");
      queue.sendOptimistic(action);
    });
  }
  return [draft.keep(state).value, state.queue.dispatch];
}

export function useDeferredValue(latest: unknown, initial?: unknown): unknown {
  const draft = currentDraft();
  const { pass, node } = draft;
  const slot = draft.slot('useDeferredValue');
  const shown = draft.committed();
  // Content that comes out of hiding has no old value on screen to keep.
  const isFirst = !shown || pass.revealing;
  const isCatchingUp = pass.batches & DEFERRED && !(pass.chosen & (URGENT | TRANSITIONS));
  const isSame = shown && is(shown.value, latest);
  const lags = !isSame && !isCatchingUp && (isFirst ? initial !== undefined : pass.batches & URGENT);
  if (lags && node.root.mode !== 'server') {
    node.spare |= pass.deferral ||= pass.chosen & IDLE || DEFERRED;
    pass.deferrals++;
  }
  if (isSame || (lags && !isFirst)) {
    draft.keep(slot!);
    return shown.value;
  }
  const value = lags ? initial : latest;
  if (shown && !is(shown.value, value)) draft.changed = true;
  return draft.keep({ kind: 'useDeferredValue', value }).value;
}
