import { is, shallowEqual } from '../../env/values';
import { contextOf, createElement, loadLazy, type Props } from '../../react/elements';
import { keepChildren, renderChildren } from '../render/children';
import type { Draft, Kind } from '../render/draft';
import { INTERNAL, LAYOUT } from '../model/effect';
import { interpretThrow } from './function';

/** Unlike other elements, a fragment is unchanged if its children are. */
export const fragment: Kind = (draft) => {
  const { node, props } = draft;
  passThrough(draft, !node.mounted || props.children !== node.props!.children);
};

export const passThrough: Kind = (draft, stale) => {
  if (stale) renderChildren(draft, draft.props.children);
  else keepChildren(draft);
};

export const provider: Kind = (draft, stale) => {
  const { node, props } = draft;
  const changed = node.mounted && !is(props.value, node.props!.value);
  draft.onLeave = draft.pass.provide(contextOf(node.type), props.value, changed);
  passThrough(draft, stale);
};

/** A kind whose only job is to work out its output. */
function computed(compute: (draft: Draft) => unknown): Kind {
  return (draft, stale) => {
    if (!stale) return keepChildren(draft);
    let output: unknown;
    draft.beginAttempt();
    try {
      output = compute(draft);
    } catch (thrown) {
      throw interpretThrow(draft, thrown);
    }
    renderChildren(draft, output);
  };
}

export const consumer: Kind = computed((draft) =>
  (draft.props.children as (value: unknown) => unknown)(draft.readContext(contextOf(draft.node.type))),
);

export const lazy: Kind = computed(({ node, props, ref }) => createElement(loadLazy(node.type), props, ref));

interface Memo {
  type: unknown;
  compare?: ((before: Props, after: Props) => boolean) | null;
}

export const memo: Kind = (draft, stale) => {
  const { node, props, ref } = draft;
  const { type, compare } = node.type as Memo;
  const inner = node.children[0];
  const same = !stale || (inner && (compare ?? shallowEqual)(inner.props!, props) && ref === node.ref);
  if (same) keepChildren(draft);
  else renderChildren(draft, createElement(type, props, ref));
};

/** Reports each commit inside it. Nothing is timed, so every duration is zero. */
export const profiler: Kind = (draft, stale) => {
  const { node, props, pass } = draft;
  if (stale || node.childLanes & pass.lanes) {
    const update = node.root.isNestedUpdate ? 'nested-update' : 'update';
    const phase = node.mounted ? update : 'mount';
    let onRender = props.onRender as ((...report: unknown[]) => void) | undefined;
    const reportOnce = (): void => {
      onRender?.(props.id, phase, 0, 0, 0, 0);
      onRender = undefined;
    };
    draft.beginAttempt();
    draft.changed = true;
    draft.effectSlot(INTERNAL, LAYOUT, reportOnce, undefined);
  }
  passThrough(draft, stale);
};
