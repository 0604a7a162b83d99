import { is } from '../env/values';
import type { Effect } from '../runtime/effect';
import type { UpdateSource } from '../runtime/guard';
import type { Deps, Node } from '../runtime/node';
import { listChanges } from './events';
import { isEqualCopy, printOwner, printSlot } from './print';
import { located } from './stack';
import type { Timeline } from './timeline';

/** An effect that ran in the last rounds of a loop. */
export interface Suspect {
  node: Node;
  effect: Effect;
  previousDeps: Deps | null;
  setsState: boolean;
}

function printSource(source: UpdateSource): string {
  return `${printSlot(source)} in ${printOwner(source.node)}`;
}

export function tooManyRendersError(source: UpdateSource): Error {
  return located(
    new Error(
      `Too many re-renders: ${printSource(source)} is set during every render.\n` +
        'Set it in an effect or a handler, or only under a condition that the update makes false.' +
        source.node.root.timeline.recent(),
    ),
  );
}

export function nestedUpdatesError(source: UpdateSource, timeline: Timeline): Error {
  const remedy =
    source.kind === 'useSyncExternalStore'
      ? 'getSnapshot must return the same value until the store changes: cache its result.'
      : 'Give the effect that sets it a dependency list, or a condition that the update makes false.';
  return located(
    new Error(
      `Maximum update depth exceeded: ${printSource(source)} changed in over 50 commits in a row.\n${remedy}${timeline.recent()}`,
    ),
  );
}

export function uncachedPromiseError(maxUpdates: number, timeline: Timeline): Error {
  return located(
    new Error(
      `The hook suspended over ${maxUpdates} times in a row, because each retry waits for a promise again.\n` +
        'The promise must be cached: make it outside the render, and pass the same one to use() each time.' +
        timeline.recent(),
    ),
  );
}

function newDependencies({ effect, previousDeps }: Suspect): Array<[unknown, unknown]> {
  const pairs = (effect.deps ?? []).map((dep, index): [unknown, unknown] => [previousDeps?.[index], dep]);
  return pairs.filter(([before, after]) => !is(before, after));
}

function hasEqualCopy(suspect: Suspect): boolean {
  return newDependencies(suspect).some(([before, after]) => isEqualCopy(before, after));
}

function hasNewFunction(suspect: Suspect): boolean {
  return newDependencies(suspect).some(([, after]) => typeof after === 'function');
}

/** An effect seen to set state is the likeliest cause, and then one with a needlessly new dependency. */
function likelihood(suspect: Suspect): number {
  return (
    (suspect.setsState ? 4 : 0) +
    (hasEqualCopy(suspect) || hasNewFunction(suspect) ? 2 : 0) +
    (suspect.effect.deps ? 1 : 0)
  );
}

function explain(suspect: Suspect): string {
  const { node, effect, previousDeps } = suspect;
  const subject = `${printSlot(effect)} in ${printOwner(node)} runs after every render`;
  if (!effect.deps)
    return `${subject}, because it has no dependency list.\nGive it one, or set state only when the value differs.`;
  let remedy = 'Stop the effect from changing what it depends on. If the chain does end, raise maxUpdates.';
  if (hasEqualCopy(suspect)) {
    remedy =
      'Move that value out of the render or into useMemo. If the test passes it as an inline literal, hoist it or set deepDeps.';
  } else if (hasNewFunction(suspect)) remedy = 'Move that function out of the render or into useCallback.';
  const changes = listChanges('dependency', previousDeps ?? [], effect.deps);
  return `${subject}, because of ${changes.join('; ') || 'being mounted anew'}.\n${remedy}`;
}

export function runawayError(
  maxUpdates: number,
  suspects: Suspect[],
  source: UpdateSource | undefined,
  timeline: Timeline,
): Error {
  const [likeliest] = suspects.sort((a, b) => likelihood(b) - likelihood(a));
  const cause = likeliest
    ? explain(likeliest)
    : `${source ? printSource(source) : 'State'} is set again and again.\nIf the chain does end, raise maxUpdates.`;
  return located(
    new Error(`The hook did not settle in ${maxUpdates} updates (maxUpdates).\n${cause}${timeline.recent()}`),
    likeliest?.effect.site,
  );
}
