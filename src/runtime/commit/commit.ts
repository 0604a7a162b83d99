import { mapped, NONE } from '../../env/values';
import { SUSPENSE } from '../../react/elements';
import { VERSION } from '../../react/versions';
import type { Draft } from '../render/draft';
import { INSERTION, LAYOUT, PASSIVE, type Phases } from '../model/effect';

const STRUCTURAL: Phases = INSERTION | LAYOUT | PASSIVE;

/** Makes a finished draft the node's state, and marks the effects that are due. Runs none of the user's code. */
export function commitDraft(draft: Draft, parentWasMounted: boolean): void {
  const { node, children } = draft;
  const wasMounted = node.mounted;
  if (draft.slots) commitRender(draft);
  if (draft.changed && draft.commitCallbacks) for (const callback of draft.commitCallbacks) callback();

  // React 19 does not replay the effects of a fallback that joins an existing boundary.
  if (
    !wasMounted &&
    parentWasMounted &&
    (node.parent!.type !== SUSPENSE || VERSION.replaysEffectsOf === 'each new component')
  ) {
    node.entered = true;
    node.due |= PASSIVE;
  }
  const { lanes } = node;
  node.lanes = node.alternateLanes;
  node.alternateLanes = lanes;
  node.mounted = true;
  node.commits++;
  node.isForced = false;
  // Stand-ins are placed among the layout effects, and may have moved or changed.
  if (node.root.standIns && (draft.index !== node.index || (draft.changed && node.kind === 'host'))) node.due |= LAYOUT;
  node.props = draft.props;
  node.ref = draft.ref;
  node.index = draft.index;

  if (draft.removed.length) {
    node.removed = node.removed.concat(draft.removed);
    node.due |= STRUCTURAL;
  }
  if (children) {
    let unchanged = children.length === node.children.length;
    let below = 0;
    for (let index = 0; index < children.length; index++) {
      const child = children[index]!;
      commitDraft(child, wasMounted);
      below |= child.node.lanes | child.node.childLanes;
      node.due |= child.node.due;
      unchanged &&= child.node === node.children[index];
    }
    node.childLanes = below;
    if (!unchanged) node.children = mapped(children, (child) => child.node);
  }
  if (node.offscreen) commitOffscreen(draft, wasMounted);
}

function commitRender(draft: Draft): void {
  const { node } = draft;
  if (draft.changed) {
    if (node.isSubject) for (const observer of node.root.options.observers) observer.onCommit?.(draft);
    node.effects = draft.effects ?? NONE;
    node.reads = draft.reads ?? NONE;
    node.caches = draft.caches ?? NONE;
    for (const effect of node.effects) {
      if (!effect.changed) continue;
      effect.cell.due = true;
      node.due |= effect.phase;
    }
  }
  node.slots = draft.slots;
}

function commitOffscreen({ node, hiding, children }: Draft, wasMounted: boolean): void {
  const offscreen = node.offscreen!;
  if (offscreen.hidden !== !!hiding) {
    node.due |= STRUCTURAL;
    node.entered ||= wasMounted && !hiding;
  }
  // A new offscreen has to be switched on.
  if (!wasMounted) node.due |= STRUCTURAL;
  offscreen.hidden = !!hiding;
  offscreen.missedLanes = hiding?.missedLanes ?? 0;
  if (hiding && !children) node.childLanes = hiding.below;
}
