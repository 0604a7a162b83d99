import { calledDuringRenderError } from '../diagnostics/render-errors';
import { is, isThenable } from '../env/values';
import { withTransition } from '../react/transition';
import { DEFERRED, IDLE, startTransition, TRANSITIONS, URGENT } from '../runtime/batches';
import { currentDraft, rendering, type Draft } from '../runtime/draft';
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
    const queue = new Queue(draft.node, 'useTransition', draft.slots!.length);
    queue.dispatch = (action) => withTransition(true, () => runTransition(queue, action as () => unknown));
    pending = queue.start(false);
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
  if (state) state = applyUpdates(draft, state, typeof reducer === 'function' ? reducer : applySetState, actual);
  else {
    const queue = new Queue(draft.node, 'useOptimistic', draft.slots!.length);
    queue.dispatch = (action) => {
      if (rendering.draft?.node === queue.node) throw calledDuringRenderError("useOptimistic's setter");
      queue.sendOptimistic(action);
    };
    state = queue.start(actual);
  }
  return [draft.keep(state).value, state.queue.dispatch];
}

export function useDeferredValue(latest: unknown, initial?: unknown): unknown {
  const draft = currentDraft();
  draft.slot('useDeferredValue');
  const shown = draft.committed();
  const value = shown && is(shown.value, latest) ? latest : chooseValue(draft, shown, latest, initial);
  if (shown && !is(shown.value, value)) draft.changed = true;
  return draft.keep({ kind: 'useDeferredValue', value }).value;
}

function chooseValue({ pass, node }: Draft, shown: Slot | undefined, latest: unknown, initial: unknown): unknown {
  const isCatchingUp = pass.batches & DEFERRED && !(pass.chosen & (URGENT | TRANSITIONS));
  // Content that comes out of hiding has no old value on screen to keep.
  const isFirst = !shown || pass.revealing;
  if (isCatchingUp || (isFirst ? initial === undefined : !(pass.batches & URGENT))) return latest;
  if (node.root.mode !== 'server') {
    node.spare |= pass.deferral ||= pass.chosen & IDLE || DEFERRED;
    pass.deferrals++;
  }
  return isFirst ? initial : shown.value;
}
