import { createBareElement } from '../../env/elements';
import type { Props } from '../../react/elements';
import { attachRef, INTERNAL, LAYOUT } from '../model/effect';
import type { Node } from '../model/node';
import type { Kind } from '../render/draft';
import { passThrough } from './simple';

/** An element keeps its identity for as long as its node does, whatever happens to its ref. */
const bareElements = new WeakMap<Node, object | undefined>();

function isSvg(node: Node): boolean {
  let above = node.parent;
  while (above && above.type !== 'svg' && above.type !== 'foreignObject') above = above.parent;
  return node.type === 'svg' || above?.type === 'svg';
}

function standInFor(node: Node, props: Props): unknown {
  const type = node.type as string;
  const mock = node.root.options.createNodeMock?.({ type, props });
  if (mock !== undefined) return mock;
  if (!bareElements.has(node)) bareElements.set(node, createBareElement(type, isSvg(node), props.tabIndex));
  return bareElements.get(node);
}

/** There is no markup, so a ref gets a stand-in, or stays empty if there is none to be had. */
export const host: Kind = (draft, stale) => {
  const { node, props, ref } = draft;
  if (stale) {
    const attach = (): unknown => {
      const standIn = ref ? standInFor(node, props) : undefined;
      return standIn === undefined ? undefined : attachRef(ref, () => standIn);
    };
    draft.beginAttempt();
    draft.effectSlot(INTERNAL, LAYOUT, attach, [ref]);
  }
  passThrough(draft, stale);
};
