import { loopError } from '../model/observer';
import { unreachedReactError } from '../model/errors';
import { isThenable, shallowEqual } from '../../env/values';
import { fakes } from '../../react/attach';
import { hasUnknownInternals, isUnreachedHookCall } from '../../react/dispatcher';
import { withoutRef, type Props } from '../../react/elements';
import { VERSION } from '../../react/versions';
import { keepChildren, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { rendering } from '../update/queue';
import { Pause, Suspension } from '../render/pass';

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
function callUntilStable(draft: Draft, call: () => unknown, calls: number): unknown {
  for (; ; calls++) {
    if (draft.lastOwnUpdate) draft.promises = undefined;
    draft.beginAttempt();
    const output = call();
    // A replay goes on as the attempt that paused began.
    if (!draft.replay) draft.callsTwice = false;
    if (!draft.lastOwnUpdate) {
      draft.endAttempt();
      return output;
    }
    if (calls >= MOST_RENDER_PHASE_UPDATES) {
      throw loopError(draft.node.root.options.observers, { limit: 'render phase', source: draft.lastOwnUpdate });
    }
  }
}

function callComponent(draft: Draft, call: () => unknown): unknown {
  if (draft.replay && draft.node.root.options.refusesUncachedPromises) draft.promises = undefined;
  if (draft.replay) return callUntilStable(draft, call, 1);
  const { strict } = draft.node;
  draft.callsTwice = strict && VERSION.strictRenderReusesHooks;
  const output = callUntilStable(draft, call, 0);
  if (!strict) return output;
  if (!VERSION.strictRenderReusesHooks) draft.slots = undefined;
  return callUntilStable(draft, call, Number(VERSION.strictRenderReusesHooks));
}

function renderFunction(draft: Draft, component: Component, props: Props, ref?: unknown): void {
  const { node, pass } = draft;
  let output: unknown;
  rendering.component = draft;
  try {
    output = callComponent(draft, () => component(props, ref));
  } catch (thrown) {
    if (thrown instanceof Pause) draft.replay = () => renderFunction(draft, component, props, ref);
    throw interpretThrow(draft, thrown);
  } finally {
    rendering.component = undefined;
  }
  draft.changed ||= pass.isOutdated(node.reads);
  if (draft.changed) return renderChildren(draft, output);
  // Its updates came to nothing, so it need not wait for the commit to be at rest. Those newer than the pass remain.
  node.lanes &= ~pass.lanes | node.alternateLanes;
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
