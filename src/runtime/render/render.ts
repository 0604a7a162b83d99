import { fakes } from '../../react/attach';
import { withFakes } from '../../react/dispatcher';
import { HIDDEN, URGENT, type Lanes } from '../model/lanes';
import type { ContextTable, Root } from '../model/root';
import { ambient } from '../update/current-lane';
import { lastSerial, rendering } from '../update/queue';
import { visit } from './children';
import { Draft } from './draft';
import { Pass, Pause, Suspension } from './pass';

export interface Setting {
  root: Root;
  lanes: { pending: Lanes; isPrewarm(lanes: Lanes): boolean; withEntangled(lanes: Lanes): Lanes };
  kinds: Pass['kinds'];
  table: ContextTable;
}

export interface Rendered {
  pass: Pass;
  /** `thrown` means that an error reached the top; it is the last of `pass.errors`. */
  ending: 'complete' | 'suspended' | 'paused' | 'thrown';
  draft: Draft | undefined;
}

function renderOnce(
  { root, lanes: rootLanes, kinds, table }: Setting,
  chosen: Lanes,
  mayPause: boolean,
  resumed?: Pass,
): Rendered {
  const isPrewarming = chosen === HIDDEN || !!resumed?.wouldHideContent || rootLanes.isPrewarm(chosen);
  const pauseAfter = mayPause && (resumed || isPrewarming || !(chosen & URGENT)) ? (resumed?.uses ?? 0) : Infinity;
  const lanes = resumed?.lanes ?? rootLanes.withEntangled(chosen);
  const pass = new Pass(kinds, chosen, lanes, table, isPrewarming, resumed?.lastSerial ?? lastSerial, pauseAfter);
  const outerLanes = ambient.renderLanes;
  const outerDraft = rendering.component;
  ambient.renderLanes = chosen;
  rendering.component = undefined;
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
    ambient.renderLanes = outerLanes;
    rendering.component = outerDraft;
  }
}

/** Renders the chosen lanes. After an error it tries once more with everything pending, as React does. */
export function renderRoot(setting: Setting, chosen: Lanes, mayPause: boolean, resumed: Pass | undefined): Rendered {
  const first = renderOnce(setting, chosen, mayPause, resumed);
  const { errors, wouldHideContent } = first.pass;
  if (!errors.length || wouldHideContent || first.ending === 'paused' || setting.root.mode === 'server') return first;
  const second = renderOnce(setting, setting.lanes.pending & ~HIDDEN || HIDDEN, false);
  if (!second.pass.errors.length && !second.pass.awaited.length) second.pass.recovered = errors;
  return second;
}
