import type { Props } from '../../react/elements';
import { attachRef, INTERNAL, LAYOUT } from '../model/effect';
import type { Node } from '../model/node';
import { StandIns } from '../model/stand-ins';
import type { Kind } from '../render/draft';
import { passThrough } from './simple';

function standInFor(node: Node, props: Props): unknown {
  const mock = node.root.options.createNodeMock?.({ type: node.type as string, props });
  return mock === undefined ? node.root.standIns!.elementOf(node) : mock;
}

/** There is no markup, so a ref gets a stand-in, or stays empty if there is none to be had. */
export const host: Kind = (draft, stale) => {
  const { node, props, ref } = draft;
  if (stale) {
    node.root.standIns ??= new StandIns();
    const attach = (): unknown => {
      const standIn = ref ? standInFor(node, props) : undefined;
      return standIn === undefined ? undefined : attachRef(ref, () => standIn);
    };
    draft.beginAttempt();
    draft.effectSlot(INTERNAL, LAYOUT, attach, [ref]);
  }
  passThrough(draft, stale);
};
