import { noticeNewRef } from '../libraries/table';
import { chosenId, keep, nextServerId, renderMode, slot } from '../runtime/hook-api';

let clientIds = 0;

export function useRef(initial: unknown): unknown {
  const last = slot('useRef');
  if (!last) noticeNewRef(initial);
  return keep(last ?? { kind: 'useRef', value: { current: initial } }).value;
}

// The server and hydration count from zero in each tree, so that they agree.
function nextId(): string {
  if (renderMode() !== 'client') return `_R_${nextServerId().toString(32)}_`;
  return chosenId() ?? `_r_${(clientIds++).toString(32)}_`;
}

export function useId(): unknown {
  return keep(slot('useId') ?? { kind: 'useId', value: nextId() }).value;
}

/** Only server components fill the cache that this would refresh. */
export function useCacheRefresh(): unknown {
  return keep(slot('useCacheRefresh') ?? { kind: 'useCacheRefresh', value: (): void => {} }).value;
}

const NOT_PENDING = Object.freeze({ pending: false, data: null, method: null, action: null });

/** react-dom's `useFormStatus`. With no DOM, no form is ever submitted. */
export function useHostTransitionStatus(): unknown {
  // Only so that it throws outside a render, as the others do.
  renderMode();
  return NOT_PENDING;
}
