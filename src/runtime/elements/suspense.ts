// Content that suspends or is hidden keeps its nodes, and so its state, under an offscreen node. While it is out of
// sight it is not rendered, and the lanes that commit without it are noted as missed. When it comes back it renders
// those lanes too, so that it loses no update. A promise is taken by the nearest boundary above it, which shows its
// fallback and asks to be retried when the promise settles.
import { NONE } from '../../env/values';
import { bareElement, FRAGMENT, type Element } from '../../react/elements';
import { HIDDEN, RETRY, type Lanes } from '../model/lanes';
import { keepChildren, markReaders, OFFSCREEN, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { claimLane } from '../update/current-lane';
import { Suspension, type Pass } from '../render/pass';

/** `suspended` switches off layout effects; `hidden` switches off passive ones too. */
type OffscreenMode = 'visible' | 'suspended' | 'hidden';

function offscreenElement(mode: OffscreenMode, children: unknown, retryIn: Lanes = 0): Element {
  return bareElement(OFFSCREEN, { mode, children, retryIn });
}

type Inside = Partial<Pick<Pass, 'lanes' | 'revealing' | 'boundaries' | 'fallbackIsHarmless'>>;

/** Changes the pass for as long as it is below this draft. */
function whileInside(draft: Draft, inside: Inside): void {
  const { lanes, revealing, boundaries, fallbackIsHarmless } = draft.pass;
  draft.onLeave ??= () => void Object.assign(draft.pass, { lanes, revealing, boundaries, fallbackIsHarmless });
  Object.assign(draft.pass, inside);
}

/** Has the draft take what suspends below it, call `giveUp`, and be retried when it can go on. */
function becomeBoundary(draft: Draft, harmless: boolean, absorbsErrors: boolean, giveUp: () => void): void {
  const { pass, node } = draft;
  const { unclaimed } = pass;
  whileInside(draft, { boundaries: pass.boundaries + 1, fallbackIsHarmless: pass.fallbackIsHarmless || harmless });
  draft.recover = (thrown) => {
    if (!(thrown instanceof Suspension)) {
      if (!absorbsErrors) return false;
      pass.noteError(thrown);
    }
    const promises = pass.unclaimed.slice(unclaimed.length);
    pass.unclaimed = unclaimed;
    draft.onCommit(() => node.root.retryWhenSettled(node, promises));
    draft.children = undefined;
    draft.removed = NONE;
    draft.changed = true;
    giveUp();
    return true;
  };
}

export const suspense: Kind = (draft, stale) => {
  const { node, pass, props } = draft;
  const content = node.children[0];
  const wasHidden = content?.offscreen!.hidden;
  if (stale) node.alternateLanes = 0;
  if (wasHidden) stale ||= !!pass.changedContexts?.length || (content.childLanes & pass.lanes) !== 0;
  const { deferrals } = pass;
  // On the server an error, too, leaves the content to the client.
  becomeBoundary(draft, !content || wasHidden || pass.revealing, node.root.mode === 'server', () => {
    node.alternateLanes = pass.owesPrewarm ? claimLane(RETRY) : 0;
    pass.prewarmLane |= node.alternateLanes;
    // If a deferred value's first, stale render suspended, its second may not.
    const retryIn = (node.childLanes & ~pass.lanes) | (pass.deferrals > deferrals ? pass.deferredLane : 0);
    const fallback = bareElement(FRAGMENT, { children: props.fallback });
    renderChildren(draft, [offscreenElement('suspended', null, retryIn), fallback]);
  });
  if (stale) renderChildren(draft, [offscreenElement('visible', props.children)]);
  else keepChildren(draft);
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
  becomeBoundary(draft, true, true, () => {
    const below = node.children.reduce((lanes, child) => lanes | child.lanes | child.childLanes, 0);
    leaveContent(draft, missedLanes, below & ~missedLanes);
  });
  draft.hiding = { missedLanes: 0, below: 0 };
  renderContent(draft);
};

function leaveContent(draft: Draft, missedLanes: Lanes, below: Lanes): void {
  // By the time the content renders, nothing will show that a context above it changed.
  if (draft.pass.changedContexts?.length) markReaders(draft.pass, draft.node, true);
  draft.hiding = { missedLanes, below };
}

function renderContent(draft: Draft): void {
  const { pass } = draft;
  const { hidden, missedLanes } = draft.node.offscreen!;
  whileInside(draft, { lanes: pass.lanes | missedLanes, revealing: pass.revealing || hidden });
  renderChildren(draft, draft.props.children);
}
