import { NONE } from '../../env/values';
import { bareElement, FRAGMENT, type Element } from '../../react/elements';
import { IDLE, RETRY, type Batches } from '../batches';
import { keepChildren, markReaders, renderChildren } from '../children';
import type { Draft } from '../draft';
import type { Kind } from '../node';
import { Pause, Suspension } from '../pass';

export const GATE = Symbol('gate');

/** `suspended` switches off layout effects; `hidden` switches off passive ones too. */
type GateMode = 'visible' | 'suspended' | 'hidden';

function gateElement(mode: GateMode, children: unknown, retryIn: Batches = 0): Element {
  return bareElement(GATE, { mode, children, retryIn });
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
  const wasHidden = content?.gate!.hidden;
  if (wasHidden) stale ||= !!pass.changedContexts?.length || (content.below & pass.batches) !== 0;
  if (wasHidden && !stale) return keepChildren(draft);

  const { deferrals } = pass;
  const renderContent = (): void =>
    stale ? renderChildren(draft, [gateElement('visible', props.children)]) : keepChildren(draft);
  node.spare &= ~pass.batches;
  // On the server an error, too, leaves the content to the client.
  if (attempt(draft, !content || wasHidden || pass.revealing, renderContent, node.root.mode === 'server')) return;

  if (!pass.warming) node.spare |= pass.warmUp = RETRY;
  // If a deferred value's first, stale render suspended, its second may not.
  const retryIn = (node.below & ~pass.batches) | (pass.deferrals > deferrals ? pass.deferral : 0);
  draft.changed = true;
  renderChildren(draft, [gateElement('suspended', null, retryIn), bareElement(FRAGMENT, { children: props.fallback })]);
};

export const activity: Kind = (draft, stale) => {
  const { mode, children } = draft.props;
  if (stale) renderChildren(draft, gateElement(mode === 'hidden' ? mode : 'visible', children));
  else keepChildren(draft);
};

export const gate: Kind = (draft) => {
  const { node, pass, props } = draft;
  const state = (node.gate ??= { hidden: false, missed: 0, connected: 0 });
  const mode = props.mode as GateMode;
  const missed = state.missed | pass.batches;
  node.spare = 0;
  node.root.hasGates = true;

  if (mode === 'visible') return renderContent(draft);
  if (mode === 'suspended') {
    // Unchanged props mean that the pass is only on its way to the fallback.
    if (!draft.changed) return void (draft.hiding = { missed: state.missed, below: node.below });
    return leaveContent(draft, missed, props.retryIn as Batches);
  }
  if (!(pass.batches & IDLE)) return leaveContent(draft, missed, (node.spare = IDLE));
  if (attempt(draft, true, () => renderContent(draft), true)) draft.hiding = { missed: 0, below: 0 };
  else {
    draft.changed = true;
    const below = node.children.reduce((batches, child) => batches | child.pending | child.below, 0);
    leaveContent(draft, missed, below & ~missed);
  }
};

function leaveContent(draft: Draft, missed: Batches, below: Batches): void {
  // By the time the content renders, nothing will show that a context above it changed.
  if (draft.pass.changedContexts?.length) markReaders(draft.pass, draft.node, true);
  draft.hiding = { missed, below };
}

function renderContent(draft: Draft): void {
  const { pass } = draft;
  const { batches, revealing } = pass;
  const { hidden, missed } = draft.node.gate!;
  pass.batches |= missed;
  pass.revealing ||= hidden;
  try {
    renderChildren(draft, draft.props.children);
  } finally {
    pass.batches = batches;
    pass.revealing = revealing;
  }
}
