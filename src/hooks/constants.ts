import { currentDraft } from '../runtime/draft';

let clientIds = 0;

export function useRef(initial: unknown): unknown {
  const draft = currentDraft();
  return draft.keep(draft.slot('useRef') ?? { kind: 'useRef', value: { current: initial } }).value;
}

export function useId(): unknown {
  const draft = currentDraft();
  const { root } = draft.node;
  // The server and hydration count from zero in each tree, so that they agree.
  const nextId = (): string =>
    root.mode === 'client' ? `_r_${(clientIds++).toString(32)}_` : `_R_${(root.serverIds++).toString(32)}_`;
  return draft.keep(draft.slot('useId') ?? { kind: 'useId', value: nextId() }).value;
}

/** Only server components fill the cache that this would refresh. */
export function useCacheRefresh(): unknown {
  const draft = currentDraft();
  return draft.keep(draft.slot('useCacheRefresh') ?? { kind: 'useCacheRefresh', value: (): void => {} }).value;
}

const NOT_PENDING = Object.freeze({ pending: false, data: null, method: null, action: null });

/** react-dom's `useFormStatus`. With no DOM, no form is ever submitted. */
export function useHostTransitionStatus(): unknown {
  currentDraft();
  return NOT_PENDING;
}
