// Content that suspends or is hidden keeps its nodes, and so its state, under an offscreen node. While it is out of
// sight it is not rendered, and the lanes that commit without it are noted as missed. When it comes back it renders
// those lanes too, so that it loses no update. A promise is taken by the nearest boundary above it, which shows its
// fallback and asks to be retried when the promise settles.
import { NONE } from '../../env/values';
import { bareElement, FRAGMENT, type Element } from '../../react/elements';
import { HIDDEN, RETRY, type Lanes } from '../model/lanes';
import { keepChildren, markReaders, OFFSCREEN, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { Pause, Suspension } from '../render/pass';

/** `suspended` switches off layout effects; `hidden` switches off passive ones too. */
type OffscreenMode = 'visible' | 'suspended' | 'hidden';

function offscreenElement(mode: OffscreenMode, children: unknown, retryIn: Lanes = 0): Element {
  return bareElement(OFFSCREEN, { mode, children, retryIn });
}

/** Renders content that may suspend. Returns false if it did; the node is then retried when it can go on. */
function attempt(draft: Draft, harmless: boolean, render: () => void, absorbErrors: boolean): boolean {
  const { pass, node } = draft;
  const { fallbackIsHarmless, unclaimed } = pass;
  pass.boundaries++;
  pass.fallbackIsHarmless ||= harmless;
  try {
    render();
    return true;
  } catch (thrown) {
    if (thrown instanceof Pause || !(thrown instanceof Suspension || absorbErrors)) throw thrown;
    if (!(thrown instanceof Suspension)) pass.noteError(thrown);
    const promises = pass.unclaimed.slice(unclaimed.length);
    pass.unclaimed = unclaimed;
    draft.onCommit(() => node.root.retryWhenSettled(node, promises));
    draft.children = undefined;
    draft.removed = NONE;
    return false;
  } finally {
    pass.boundaries--;
    pass.fallbackIsHarmless = fallbackIsHarmless;
  }
}

export const suspense: Kind = (draft, stale) => {
  const { node, pass, props } = draft;
  const content = node.children[0];
  const wasHidden = content?.offscreen!.hidden;
  if (wasHidden) stale ||= !!pass.changedContexts?.length || (content.childLanes & pass.lanes) !== 0;
  if (wasHidden && !stale) return keepChildren(draft);

  const { deferrals } = pass;
  const renderContent = (): void =>
    stale ? renderChildren(draft, [offscreenElement('visible', props.children)]) : keepChildren(draft);
  node.alternateLanes &= ~pass.lanes;
  // On the server an error, too, leaves the content to the client.
  if (attempt(draft, !content || wasHidden || pass.revealing, renderContent, node.root.mode === 'server')) return;

  if (!pass.isPrewarming) node.alternateLanes |= pass.prewarmLane = RETRY;
  // If a deferred value's first, stale render suspended, its second may not.
  const retryIn = (node.childLanes & ~pass.lanes) | (pass.deferrals > deferrals ? pass.deferredLane : 0);
  draft.changed = true;
  renderChildren(draft, [
    offscreenElement('suspended', null, retryIn),
    bareElement(FRAGMENT, { children: props.fallback }),
  ]);
};

export const activity: Kind = (draft, stale) => {
  const { mode, children } = draft.props;
  if (stale) renderChildren(draft, offscreenElement(mode === 'hidden' ? mode : 'visible', children));
  else keepChildren(draft);
};

export const offscreen: Kind = (draft) => {
  const { node, pass, props } = draft;
  const state = (node.offscreen ??= { hidden: false, missedLanes: 0, connected: 0 });
  const mode = props.mode as OffscreenMode;
  const missedLanes = state.missedLanes | pass.lanes;
  node.alternateLanes = 0;

  if (mode === 'visible') return renderContent(draft);
  if (mode === 'suspended') {
    // Unchanged props mean that the pass is only on its way to the fallback.
    if (!draft.changed) return void (draft.hiding = { missedLanes: state.missedLanes, below: node.childLanes });
    return leaveContent(draft, missedLanes, props.retryIn as Lanes);
  }
  if (!(pass.lanes & HIDDEN)) return leaveContent(draft, missedLanes, (node.alternateLanes = HIDDEN));
  if (attempt(draft, true, () => renderContent(draft), true)) draft.hiding = { missedLanes: 0, below: 0 };
  else {
    draft.changed = true;
    const below = node.children.reduce((lanes, child) => lanes | child.lanes | child.childLanes, 0);
    leaveContent(draft, missedLanes, below & ~missedLanes);
  }
};

function leaveContent(draft: Draft, missedLanes: Lanes, below: Lanes): void {
  // By the time the content renders, nothing will show that a context above it changed.
  if (draft.pass.changedContexts?.length) markReaders(draft.pass, draft.node, true);
  draft.hiding = { missedLanes, below };
}

function renderContent(draft: Draft): void {
  const { pass } = draft;
  const { lanes, revealing } = pass;
  const { hidden, missedLanes } = draft.node.offscreen!;
  pass.lanes |= missedLanes;
  pass.revealing ||= hidden;
  try {
    renderChildren(draft, draft.props.children);
  } finally {
    pass.lanes = lanes;
    pass.revealing = revealing;
  }
}
