import { is } from '../../env/values';
import { defaultValueOf } from '../../react/elements';
import type { ContextTable } from '../model/root';
import { keepChildren, renderChildren } from '../render/children';
import type { Kind } from '../render/draft';
import { readUpdates } from '../render/rebase';
import type { State } from '../update/queue';

const replace = (_: unknown, element: unknown): unknown => element;

/** The top node: its state is the element to show, and it provides the context table. */
export const root: Kind = (draft) => {
  const { node, pass } = draft;
  const committed = node.props!.table as ContextTable;
  if (committed !== pass.table) {
    pass.changedContexts = [...committed.keys(), ...pass.table.keys()].filter((context) => {
      const before = committed.has(context) ? committed.get(context) : defaultValueOf(context);
      return !is(before, pass.contextValue(context));
    });
    draft.props = { table: pass.table };
  }
  if (!(node.lanes & pass.lanes)) return keepChildren(draft);
  draft.beginAttempt();
  const { value } = draft.keep(readUpdates(draft, node.slots![0] as State, replace));
  if (draft.changed) renderChildren(draft, value);
  else keepChildren(draft);
};
