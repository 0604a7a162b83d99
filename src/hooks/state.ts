import { currentDraft } from '../runtime/draft';
import { applySetState, Queue, readState, type Dispatch, type Reducer, type State } from '../runtime/queue';

export function useState(initial: unknown): [unknown, Dispatch] {
  const draft = currentDraft();
  let state = draft.slot<State>('useState');
  if (state) state = readState(draft, state, applySetState);
  else {
    const queue = new Queue(draft.node, 'useState', draft.cursor);
    const value = typeof initial === 'function' ? draft.pure(initial as () => unknown) : initial;
    state = queue.start(value, (action) => queue.set(action));
  }
  return [draft.keep(state).value, state.queue.dispatch];
}

export function useReducer(
  reducer: Reducer,
  argument: unknown,
  init?: (argument: unknown) => unknown,
): [unknown, Dispatch] {
  const draft = currentDraft();
  let state = draft.slot<State>('useReducer');
  if (state) state = readState(draft, state, reducer);
  else {
    const queue = new Queue(draft.node, 'useReducer', draft.cursor);
    const value = init === undefined ? argument : draft.pure(() => init(argument));
    state = queue.start(value, (action) => queue.send(action));
  }
  return [draft.keep(state).value, state.queue.dispatch];
}
