// Visits the drafts depth first. It is a loop, with its place kept in the pass, so that a render can stop for a
// promise and later go on where it was, without calling any component again.
import type { Draft } from './draft';
import { Pause, Suspension, type Pass } from './pass';

interface Failure {
  thrown: unknown;
}

/** `paused` waits one task for a promise. `yielded` leaves the rest, which only prewarms, for later. */
export type Stop = 'paused' | 'yielded' | 'complete' | Failure;

function begin(draft: Draft): void {
  const { node, pass } = draft;
  node.alternateLanes = node.lanes;
  pass.kinds[node.kind](draft, draft.changed || (node.lanes & pass.lanes) !== 0 || pass.isOutdated(node.reads));
}

/** Gives a boundary its chance. Returns what goes on upwards, if anything does. */
function offer(draft: Draft, failure: Failure): Failure | undefined {
  const { recover } = draft;
  draft.recover = draft.suspension = undefined;
  try {
    return recover?.(failure.thrown) ? undefined : failure;
  } catch (thrown) {
    return { thrown };
  }
}

function leave(draft: Draft): void {
  draft.onLeave?.();
  draft.onLeave = undefined;
}

/** Climbs from a draft that is done to the next that needs a visit. Returns a failure that reaches the top. */
function climb(draft: Draft, failure: Failure | undefined): Failure | undefined {
  const { pass } = draft;
  let skipsSiblings = !(failure?.thrown instanceof Suspension && pass.rendersSiblings);
  for (leave(draft); draft.parent;) {
    const { parent, sibling } = draft;
    if (sibling && !(failure && skipsSiblings)) {
      parent.suspension = failure ?? parent.suspension;
      return void (pass.next = sibling);
    }
    if (!failure && parent.suspension) {
      failure = parent.suspension;
      skipsSiblings = pass.skippedSiblings;
    }
    leave((draft = parent));
    if (!failure) continue;
    failure = offer(draft, failure);
    pass.skippedLanes |= draft.node.alternateLanes;
    if (!failure && draft.children?.length) return void (pass.next = draft.children[0]);
    skipsSiblings ||= !(failure?.thrown instanceof Suspension);
  }
  pass.next = undefined;
  return failure;
}

export function walk(pass: Pass): Stop {
  for (let draft; (draft = pass.next);) {
    let failure: Failure | undefined;
    try {
      if (pass.pausedOn) pass.resume(draft);
      else begin(draft);
    } catch (thrown) {
      if (thrown instanceof Pause) return 'paused';
      failure = { thrown };
    }
    if (!failure && draft.children?.length) {
      pass.next = draft.children[0];
      continue;
    }
    const uncaught = climb(draft, failure);
    if (failure?.thrown instanceof Suspension && pass.isPrewarming && pass.manner === 'urgent') return 'yielded';
    if (uncaught) return uncaught;
  }
  return 'complete';
}
