import { isEqualCopy } from '../env/print';
import { captureSite, located, type Site } from '../env/stack';
import { is } from '../env/values';
import type { Effect, EffectCell } from '../runtime/model/effect';
import { printOwner } from '../runtime/model/errors';
import type { Deps, Node } from '../runtime/model/node';
import type { EffectCall, Loop, Observer, UpdateSource } from '../runtime/model/observer';
import { Legend } from '../source/legend';
import { listChanges } from './events';
import type { Timeline } from './timeline';

/** An effect that ran in the last rounds of a loop. */
interface Suspect {
  node: Node;
  effect: Effect;
  previousDeps: Deps | null;
  setsState: boolean;
}

function printSource(source: UpdateSource, legend: Legend): string {
  return `${legend.name(source.node.callOf(source))} in ${printOwner(source.node)}`;
}

function printEffect({ node, effect }: Suspect, legend: Legend): string {
  return printSource({ node, ...effect }, legend);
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

function explain(suspect: Suspect, legend: Legend): string {
  const { effect, previousDeps } = suspect;
  const subject = `${printEffect(suspect, legend)} runs after every render`;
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

function describe(
  loop: Loop,
  maxUpdates: number,
  likeliest: Suspect | undefined,
  last: UpdateSource | undefined,
  legend: Legend,
): string[] {
  if (loop.limit === 'maxUpdates') {
    if (loop.isSuspended && !likeliest) {
      return [
        `The hook suspended over ${maxUpdates} times in a row, because each retry waits for a promise again.`,
        'The promise must be cached: make it outside the render, and pass the same one to use() each time.',
      ];
    }
    const cause = likeliest
      ? explain(likeliest, legend)
      : `${last ? printSource(last, legend) : 'State'} is set again and again.\nIf the chain does end, raise maxUpdates.`;
    return [`The hook did not settle in ${maxUpdates} updates (maxUpdates).`, cause];
  }
  if (loop.limit === 'render phase') {
    return [
      `Too many re-renders: ${printSource(loop.source, legend)} is set during every render.`,
      'Set it in an effect or a handler, or only under a condition that the update makes false.',
    ];
  }
  const depth = `Maximum update depth exceeded: ${printSource(loop.source, legend)} changed in over 50 commits in a row.`;
  if (likeliest) {
    return [
      depth,
      `${printEffect(likeliest, legend)} sets state after each change, so no commit comes to rest. ` +
        "Work that value out during the render, rather than copy the store's into state.",
    ];
  }
  return [
    depth,
    loop.source.kind === 'useSyncExternalStore'
      ? 'getSnapshot must return the same value until the store changes: cache its result.'
      : 'Give the effect that sets it a dependency list, or a condition that the update makes false.',
  ];
}

/** Watches the last few renders before a limit. */
class LoopWatcher implements Observer {
  readonly suspects = new Map<EffectCell, Suspect>();
  readonly sites = new Map<Effect, Site>();
  lastSource: UpdateSource | undefined;
  private running: Suspect | undefined;

  onUpdate(source: UpdateSource): void {
    this.lastSource = source;
    if (this.running) this.running.setsState = true;
  }

  onEffectAdded(effect: Effect): void {
    this.sites.set(effect, captureSite());
  }

  aroundEffect({ node, effect, step }: EffectCall, run: () => unknown): unknown {
    if (step === 'cleanup') return run();
    this.running = { node, effect, previousDeps: effect.cell.ranWith, setsState: false };
    this.suspects.set(effect.cell, this.running);
    try {
      return run();
    } finally {
      this.running = undefined;
    }
  }
}

/** Says what causes a loop. Only near a limit does it add a watcher to `observers`, so other renders pay nothing. */
export class LoopReporter implements Observer {
  private watcher: LoopWatcher | undefined = undefined;

  constructor(
    private readonly observers: Observer[],
    private readonly maxUpdates: number,
    private readonly timeline: Timeline,
  ) {}

  onNearLimit(isNear: boolean): void {
    if (isNear) this.observers.push((this.watcher = new LoopWatcher()));
    else this.observers.splice(this.observers.indexOf(this.watcher!), 1);
  }

  explainLoop(loop: Loop): Error {
    const isStore = loop.limit === 'nested commits' && loop.source.kind === 'useSyncExternalStore';
    const watcher =
      this.observers.includes(this.watcher!) && (loop.limit === 'maxUpdates' || isStore) ? this.watcher : undefined;
    // With no effect to blame, a store that never comes to rest has a snapshot that is not cached.
    const suspects = [...(watcher?.suspects.values() ?? [])].filter((each) => !isStore || each.setsState);
    const [likeliest] = suspects.sort((a, b) => likelihood(b) - likelihood(a));
    const legend = new Legend();
    const cause = describe(loop, this.maxUpdates, likeliest, watcher?.lastSource, legend).join('\n');
    const message = cause + this.timeline.recent(legend);
    return located(new Error(message), likeliest && watcher!.sites.get(likeliest.effect));
  }
}
