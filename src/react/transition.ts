import { link } from './copies';
import type { ActionListener } from './internals';

// Stands in for React's own flag where the internals are unknown.
let inOwnTransition = false;

export function isInTransition(): boolean {
  if (inOwnTransition) return true;
  for (const { internals } of link.copies) if (internals?.transition?.get()) return true;
  return false;
}

/** Runs `scope` inside a transition, or outside any. Real components see the same. */
export function withTransition<R>(inside: boolean, scope: () => R): R {
  const transition = inside ? { types: null } : null;
  const copies = link.copies.map((copy) => copy.internals);
  const previous = copies.map((internals) => internals?.transition?.get());
  const wasInside = inOwnTransition;
  inOwnTransition = inside;
  for (const internals of copies) internals?.transition?.set(transition);
  try {
    const result = scope();
    if (transition) for (const internals of copies) internals?.actionListener?.get()?.(transition, result);
    return result;
  } finally {
    inOwnTransition = wasInside;
    copies.forEach((internals, index) => internals?.transition?.set(previous[index]));
  }
}

/** Tells React that an async action is under way until `action` settles, as a renderer does. */
export function announceAction(action: PromiseLike<unknown>): void {
  for (const { internals } of link.copies) {
    const count = internals?.asyncTransitions;
    if (!count) continue;
    const release = (): void => count.set(count.get()! - 1);
    count.set(count.get()! + 1);
    action.then(release, release);
  }
}

interface OwnListener extends ActionListener {
  /** The listener that was in the slot before, which is a renderer's. */
  previous: ActionListener | null | undefined;
}

function isOwn(listener: ActionListener | null | undefined): listener is OwnListener {
  return !!listener && 'previous' in listener;
}

/** Hears what React's `startTransition` callbacks return, until `stopHearingActions`. */
export function hearActions(onAction: (result: unknown) => void): void {
  for (const { internals } of link.copies) {
    const previous = internals?.actionListener?.get();
    if (isOwn(previous)) continue;
    const listener: OwnListener = (transition, result) => {
      onAction(result);
      previous?.(transition, result);
    };
    listener.previous = previous;
    internals?.actionListener?.set(listener);
  }
}

export function stopHearingActions(): void {
  for (const { internals } of link.copies) {
    const listener = internals?.actionListener?.get();
    if (isOwn(listener)) internals?.actionListener?.set(listener.previous);
  }
}

/** A renderer announces itself by listening for actions. */
export function isRendererListener(listener: ActionListener | null | undefined): boolean {
  return !!(isOwn(listener) ? listener.previous : listener);
}
