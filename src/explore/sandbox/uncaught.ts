// Takes what nothing catches before any runner hears of it. A listener would not keep theirs from hearing too.
import { Deno, isBrowser, outer } from './host';
import { applySwaps, intercept, type Swap } from './swaps';

export type OnUncaught = (error: unknown, how: string) => void;

export const UNHANDLED = 'A rejection went unhandled';
const THROWN = 'A callback threw';

function* onNode(onUncaught: OnUncaught): Generator<Swap> {
  yield* intercept(outer?.process, 'emit', (emit, self, args) => {
    const [event, error] = args;
    if (event === 'unhandledRejection') onUncaught(error, UNHANDLED);
    else if (event === 'uncaughtException') onUncaught(error, THROWN);
    else if (event !== 'rejectionHandled') return emit.apply(self, args);
    return true;
  });
}

function onGlobalEvents(onUncaught: OnUncaught): () => void {
  function take(event: Event): void {
    event.preventDefault();
    if ('reason' in event) onUncaught(event.reason, UNHANDLED);
    else onUncaught((event as ErrorEvent).error, THROWN);
  }
  const types = ['unhandledrejection', 'error'];
  for (const type of types) addEventListener(type, take);
  // Not through a signal: Vitest counts these calls, and reports errors again once the listeners are gone.
  return () => types.forEach((type) => removeEventListener(type, take));
}

/** Returns what undoes it. */
export function trapUncaught(onUncaught: OnUncaught): () => void {
  if (Deno || isBrowser) return onGlobalEvents(onUncaught);
  return applySwaps(onNode(onUncaught));
}
