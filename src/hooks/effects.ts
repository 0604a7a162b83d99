import { calledDuringRenderError } from '../diagnostics/render-errors';
import { captureSite } from '../diagnostics/stack';
import { ambient } from '../runtime/batches';
import { currentDraft } from '../runtime/draft';
import {
  addEffect,
  attachRef,
  createCell,
  effectSlot,
  INSERTION,
  INTERNAL,
  LAYOUT,
  PASSIVE,
  type Phases,
} from '../runtime/effect';
import type { Deps, Slot } from '../runtime/node';

type EffectHook = (setup: () => unknown, deps: Deps) => void;

function effectHook(kind: string, phase: Phases): EffectHook {
  return (setup, deps) => {
    const draft = currentDraft();
    const effect = effectSlot(draft, kind, phase, setup, deps);
    if (effect.changed && draft.node.root.guard.isNearLimit) effect.site = captureSite();
  };
}

export const useEffect: EffectHook = effectHook('useEffect', PASSIVE);
export const useLayoutEffect: EffectHook = effectHook('useLayoutEffect', LAYOUT);
export const useInsertionEffect: EffectHook = effectHook('useInsertionEffect', INSERTION);

/** For a driver: calls back after the passive effects of this render. Takes no slot. */
export function afterPassiveEffects(callback: () => void): void {
  addEffect(currentDraft(), INTERNAL, PASSIVE, createCell(), true, callback);
}

export function useImperativeHandle(ref: unknown, create: () => unknown, deps: Deps): void {
  effectSlot(currentDraft(), 'useImperativeHandle', LAYOUT, () => attachRef(ref, create), deps && [...deps, ref]);
}

type Handler = (...args: unknown[]) => unknown;

interface EventSlot extends Slot {
  readonly committed: { handler: Handler };
}

export function useEffectEvent(handler: Handler): Handler {
  const draft = currentDraft();
  const committed = draft.slot<EventSlot>('useEffectEvent')?.committed ?? { handler };
  draft.keep<EventSlot>({ kind: 'useEffectEvent', value: handler, committed });
  draft.onCommit(() => (committed.handler = handler));
  return (...args) => {
    if (ambient.rendering) throw calledDuringRenderError('A function from useEffectEvent');
    return committed.handler.apply(undefined, args);
  };
}
