import { is } from '../env/values';
import { fakes } from '../react/attach';
import { withFakes } from '../react/dispatcher';
import { defaultValueOf, type Props } from '../react/elements';
import { ambient, IDLE, URGENT, type Batches } from './batches';
import { keepChildren, renderChildren, visit } from './children';
import { rendering, type Draft } from './draft';
import type { Kind } from './node';
import { Pass, Pause, Suspension, type ContextTable } from './pass';
import { readState, type State } from './queue';
import type { Root } from './root';

export interface Rendered {
  pass: Pass;
  /** `thrown` means that an error reached the top; it is the last of `pass.errors`. */
  ending: 'complete' | 'suspended' | 'paused' | 'thrown';
  draft: Draft | undefined;
}

const replace = (_: unknown, element: unknown): unknown => element;

/** The top node: its state is the element to show, and it provides the context table. */
export const rootKind: Kind = (draft) => {
  const { node, pass } = draft;
  const committed = node.props!.table as ContextTable;
  if (committed !== pass.table) {
    for (const context of new Set([...committed.keys(), ...pass.table.keys()])) {
      const before = committed.has(context) ? committed.get(context) : defaultValueOf(context);
      if (!is(before, pass.contextValue(context))) pass.changedContexts.push(context);
    }
    draft.props = { table: pass.table };
  }
  if (!(node.pending & pass.batches)) return keepChildren(draft);
  draft.beginAttempt();
  const { value } = draft.keep(readState(draft, node.slots![0] as State, replace));
  if (draft.changed) renderChildren(draft, value);
  else keepChildren(draft);
};

function visitRoot({ root, pass }: { root: Root; pass: Pass }): Draft {
  return visit(pass, root.node, root.node.props as Props, null, 0);
}

function renderOnce(root: Root, chosen: Batches, mayPause: boolean): Rendered {
  const warming = root.agenda.isWarmUp(chosen);
  const pass = new Pass(chosen, root.agenda.withTies(chosen), root.table, warming, mayPause && !(chosen & URGENT));
  const outerBatches = ambient.rendering;
  const outerDraft = rendering.draft;
  ambient.rendering = chosen;
  rendering.draft = undefined;
  try {
    return { pass, ending: 'complete', draft: withFakes(fakes, visitRoot, { root, pass }) };
  } catch (thrown) {
    if (thrown instanceof Suspension) {
      return { pass, ending: thrown instanceof Pause ? 'paused' : 'suspended', draft: undefined };
    }
    pass.errors.push(thrown);
    return { pass, ending: 'thrown', draft: undefined };
  } finally {
    ambient.rendering = outerBatches;
    rendering.draft = outerDraft;
  }
}

/** Renders the chosen batches. After an error it tries once more with everything pending, as React does. */
export function renderRoot(root: Root, chosen: Batches, mayPause: boolean): Rendered {
  const first = renderOnce(root, chosen, mayPause);
  const { errors, wouldHideContent } = first.pass;
  if (!errors.length || wouldHideContent || first.ending === 'paused' || root.mode === 'server') return first;
  const second = renderOnce(root, root.agenda.pending & ~IDLE || IDLE, false);
  if (!second.pass.errors.length && !second.pass.awaited.length) errors.forEach((error) => root.reportRecovered(error));
  return second;
}
