import { link } from './copies';
import { isRendererListener } from './transition';

type Act = (callback: () => unknown) => PromiseLike<unknown>;

let ownTask: (() => null) | undefined;

export function isReactActing(): boolean {
  for (const { internals } of link.copies) if (internals?.actQueue?.get()) return true;
  return false;
}

/** React leaves its `act` open if the callback throws. Closes it, unless a renderer has work waiting there. */
export function dropAbandonedAct(): void {
  for (const { internals } of link.copies) {
    if (internals?.actQueue?.get()?.every((task) => task === ownTask)) internals.actQueue.set(null);
  }
}

/** If React's own `act` is under way, has it call `task` when it ends. */
export function joinReactAct(task: () => null): boolean {
  for (const { internals } of link.copies) {
    const queue = internals?.actQueue?.get();
    if (!queue) continue;
    if (queue[queue.length - 1] !== task) queue.push((ownTask = task));
    return true;
  }
  return false;
}

/** React's `act`, if a real renderer may have components that need it. Production builds have none. */
export function findReactAct(): Act | undefined {
  for (let index = link.copies.length - 1; index >= 0; index--) {
    const { module, internals } = link.copies[index]!;
    if (!internals?.actQueue) continue;
    // React 18 gives no sign of a renderer, so there we go by whether the test is set up for one.
    const { actionListener } = internals;
    const mayHaveRenderer = actionListener
      ? isRendererListener(actionListener.get())
      : 'document' in globalThis || 'IS_REACT_ACT_ENVIRONMENT' in globalThis;
    if (!mayHaveRenderer) continue;
    const { act, unstable_act } = module as { act?: Act; unstable_act?: Act };
    return act ?? unstable_act;
  }
  return undefined;
}

/** Tells real renderers whether to expect `act`. Returns what undoes it. */
export function setActEnvironment(expected: boolean): () => void {
  const globals = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean };
  const previous = globals.IS_REACT_ACT_ENVIRONMENT;
  if (!!previous === expected) return () => {};
  globals.IS_REACT_ACT_ENVIRONMENT = expected;
  return () => {
    if (previous === undefined) delete globals.IS_REACT_ACT_ENVIRONMENT;
    else globals.IS_REACT_ACT_ENVIRONMENT = previous;
  };
}
