import { loopError } from '../model/observer';
import { unreachedReactError } from '../model/errors';
import { isThenable, shallowEqual } from '../../env/values';
import { fakes } from '../../react/attach';
import { hasUnknownInternals, isUnreachedHookCall } from '../../react/dispatcher';
import { withoutRef, type Props } from '../../react/elements';
import { keepChildren, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { rendering } from '../update/queue';
import { Suspension } from '../render/pass';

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
    if (calls >= MOST_RENDER_PHASE_UPDATES) {
      throw loopError(draft.node.root.options.observers, { limit: 'render phase', source: draft.lastOwnUpdate });
    }
    draft.promises = undefined;
  }
}

function renderFunction(draft: Draft, component: Component, props: Props, ref?: unknown): void {
  const { node, pass } = draft;
  const outer = rendering.component;
  let output: unknown;
  rendering.component = draft;
  try {
    output = callUntilStable(draft, component, props, ref, 0);
    if (node.strict) output = callUntilStable(draft, component, props, ref, 1);
  } catch (thrown) {
    throw interpretThrow(draft, thrown);
  } finally {
    rendering.component = outer;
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
    if (!(node.lanes & pass.lanes) && !pass.isOutdated(node.reads)) return keepChildren(draft);
  }
  renderFunction(draft, (node.type as { type: Component }).type, draft.props);
};
