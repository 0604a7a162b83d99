import { tooManyRendersError } from '../../diagnostics/loop-errors';
import { unreachedReactError } from '../../diagnostics/render-errors';
import { isThenable, shallowEqual } from '../../env/values';
import { fakes } from '../../react/attach';
import { hasUnknownInternals, isUnreachedHookCall } from '../../react/dispatcher';
import { withoutRef, type Props } from '../../react/elements';
import { keepChildren, renderChildren } from '../children';
import { rendering, type Draft } from '../draft';
import type { Kind } from '../node';
import { Suspension } from '../pass';

type Component = (props: Props, ref?: unknown) => unknown;

const MOST_RENDER_PHASE_UPDATES = 25;

/** What to throw for something that user code threw while rendering. */
export function interpretThrow({ pass, node }: Draft, thrown: unknown): unknown {
  if (thrown instanceof Suspension) return thrown;
  if (isThenable(thrown)) return pass.suspend(thrown);
  pass.thrower = node;
  return isUnreachedHookCall(thrown, fakes) ? unreachedReactError(thrown, hasUnknownInternals()) : thrown;
}

/** Calls the component until it stops setting its own state. */
function callUntilStable(draft: Draft, component: Component, props: Props, ref: unknown, calls: number): unknown {
  for (; ; calls++) {
    draft.beginAttempt();
    const output = component(props, ref);
    if (!draft.lastOwnUpdate) {
      draft.endAttempt();
      return output;
    }
    if (calls >= MOST_RENDER_PHASE_UPDATES) throw tooManyRendersError(draft.lastOwnUpdate);
    draft.promises = undefined;
  }
}

function renderFunction(draft: Draft, component: Component, props: Props, ref?: unknown): void {
  const { node, pass } = draft;
  const outer = rendering.draft;
  let output: unknown;
  rendering.draft = draft;
  try {
    output = callUntilStable(draft, component, props, ref, 0);
    if (node.strict) output = callUntilStable(draft, component, props, ref, 1);
  } catch (thrown) {
    throw interpretThrow(draft, thrown);
  } finally {
    rendering.draft = outer;
  }
  draft.changed ||= pass.isOutdated(node.reads);
  if (draft.changed) return renderChildren(draft, output);
  pass.bailOut(node);
  keepChildren(draft);
}

export const functionComponent: Kind = (draft, stale) => {
  if (stale) renderFunction(draft, draft.node.type as Component, draft.props);
  else keepChildren(draft);
};

export const forwardRef: Kind = (draft, stale) => {
  const { render } = draft.node.type as { render: Component };
  if (stale) renderFunction(draft, render, withoutRef(draft.props), draft.ref);
  else keepChildren(draft);
};

/** `memo` around a plain function, with no comparer: React makes one component of the two. */
export const memoFunction: Kind = (draft) => {
  const { node, pass } = draft;
  if (node.mounted && shallowEqual(node.props, draft.props)) {
    draft.props = node.props!;
    draft.changed = false;
    if (!(node.pending & pass.batches) && !pass.isOutdated(node.reads)) return keepChildren(draft);
  }
  renderFunction(draft, (node.type as { type: Component }).type, draft.props);
};
