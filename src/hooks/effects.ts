import { isObject } from '../env/values';
import {
  attachRef,
  effectSlot,
  errors,
  INSERTION,
  isRendering,
  keep,
  LAYOUT,
  mistakeReporter,
  onCommit,
  PASSIVE,
  slot,
} from '../runtime/hook-api';
import type { Deps, Phases, Slot } from '../runtime/hook-api';

type EffectHook = (setup: () => unknown, deps: Deps) => void;

function effectHook(kind: string, phase: Phases): EffectHook {
  return (setup, deps) => effectSlot(kind, phase, setup, deps);
}

export const useEffect: EffectHook = effectHook('useEffect', PASSIVE);
export const useLayoutEffect: EffectHook = effectHook('useLayoutEffect', LAYOUT);
export const useInsertionEffect: EffectHook = effectHook('useInsertionEffect', INSERTION);

export function useImperativeHandle(ref: unknown, create: () => unknown, deps: Deps): void {
  const report = mistakeReporter();
  function attach(): unknown {
    if (isObject(ref) && !Object.hasOwn(ref, 'current')) report('badHandleRef');
    return attachRef(ref, create);
  }
  effectSlot('useImperativeHandle', LAYOUT, attach, deps && [...deps, ref]);
}

type Handler = (...args: unknown[]) => unknown;

interface EventSlot extends Slot {
  readonly committed: { handler: Handler };
}

export function useEffectEvent(handler: Handler): Handler {
  const committed = slot<EventSlot>('useEffectEvent')?.committed ?? { handler };
  keep<EventSlot>({ kind: 'useEffectEvent', value: handler, committed });
  onCommit(() => (committed.handler = handler));
  return (...args) => {
    if (isRendering()) throw errors.calledDuringRenderError('A function from useEffectEvent');
    return committed.handler.apply(undefined, args);
  };
}
