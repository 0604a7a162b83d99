import { is } from '../env/values';
import { fakes } from '../react/attach';
import { withFakes } from '../react/dispatcher';
import { defaultValueOf } from '../react/elements';
import { ambient, IDLE, URGENT, type Batches } from './batches';
import { keepChildren, renderChildren, visit } from './children';
import { Draft, rendering } from './draft';
import type { Kind } from './node';
import { Pass, Pause, Suspension, type ContextTable } from './pass';
import { lastSerial, readState, type State } from './queue';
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
    pass.changedContexts = [...committed.keys(), ...pass.table.keys()].filter((context) => {
      const before = committed.has(context) ? committed.get(context) : defaultValueOf(context);
      return !is(before, pass.contextValue(context));
    });
    draft.props = { table: pass.table };
  }
  if (!(node.pending & pass.batches)) return keepChildren(draft);
  draft.beginAttempt();
  const { value } = draft.keep(readState(draft, node.slots![0] as State, replace));
  if (draft.changed) renderChildren(draft, value);
  else keepChildren(draft);
};

function renderOnce(root: Root, chosen: Batches, mayPause: boolean, resumed?: Pass): Rendered {
  const warming = chosen === IDLE || !!resumed?.wouldHideContent || root.agenda.isWarmUp(chosen);
  const pauseAfter = mayPause && (resumed || warming || !(chosen & URGENT)) ? (resumed?.uses ?? 0) : Infinity;
  const batches = resumed?.batches ?? root.agenda.withTies(chosen);
  const pass = new Pass(chosen, batches, root.table, warming, resumed?.horizon ?? lastSerial, pauseAfter);
  const outerBatches = ambient.rendering;
  const outerDraft = rendering.draft;
  ambient.rendering = chosen;
  rendering.draft = undefined;
  try {
    return {
      pass,
      ending: 'complete',
      draft: withFakes(fakes, visit, new Draft(pass, root.node, root.node.props!, null, 0)),
    };
  } catch (thrown) {
    if (thrown instanceof Suspension || pass.postponeError()) {
      return { pass, ending: thrown instanceof Pause ? 'paused' : 'suspended', draft: undefined };
    }
    pass.noteError(thrown);
    return { pass, ending: 'thrown', draft: undefined };
  } finally {
    ambient.rendering = outerBatches;
    rendering.draft = outerDraft;
  }
}

/** Renders the chosen batches. After an error it tries once more with everything pending, as React does. */
export function renderRoot(root: Root, chosen: Batches, resumed: Pass | undefined): Rendered {
  const first = renderOnce(root, chosen, !root.holding && root.guard.allowsPause, resumed);
  const { errors, wouldHideContent } = first.pass;
  if (!errors.length || wouldHideContent || first.ending === 'paused' || root.mode === 'server') return first;
  const second = renderOnce(root, root.agenda.pending & ~IDLE || IDLE, false);
  if (!second.pass.errors.length && !second.pass.awaited.length) second.pass.recovered = errors;
  return second;
}
