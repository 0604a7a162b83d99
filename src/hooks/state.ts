import { applySetState, createQueue, keep, pure, readState, slot } from '../runtime/hook-api';
import type { Dispatch, Reducer, State } from '../runtime/hook-api';

export function useState(initial: unknown): [unknown, Dispatch] {
  let state = slot<State>('useState');
  if (state) state = readState(state, applySetState);
  else {
    const queue = createQueue('useState');
    const value = typeof initial === 'function' ? pure(initial as () => unknown) : initial;
    state = queue.start(value, (action, ...extra: unknown[]) => queue.withoutCallback(extra).set(action));
  }
  return [keep(state).value, state.queue.dispatch];
}

export function useReducer(
  reducer: Reducer,
  argument: unknown,
  init?: (argument: unknown) => unknown,
): [unknown, Dispatch] {
  let state = slot<State>('useReducer');
  if (state) state = readState(state, reducer);
  else {
    const queue = createQueue('useReducer');
    const value = init === undefined ? argument : pure(() => init(argument));
    state = queue.start(value, (action, ...extra: unknown[]) => queue.withoutCallback(extra).send(action));
  }
  return [keep(state).value, state.queue.dispatch];
}
