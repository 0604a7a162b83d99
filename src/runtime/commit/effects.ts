// A commit only marks effects as due. Each walk here brings the effects in line with the committed tree, however
// many commits there have been since the last one, so to hold effects is just not to walk. Within a phase every
// cleanup runs before any setup; children go first, except in a subtree that is leaving.
import { badCleanupError } from '../model/errors';
import { NONE } from '../../env/values';
import { VERSION } from '../../react/versions';
import { INSERTION, INTERNAL, LAYOUT, PASSIVE, SNAPSHOT, type Effect, type Phases } from '../model/effect';
import { noteMistake } from '../model/mistakes';
import type { Node } from '../model/node';

/** The effects that React fires during a commit. */
export function fireLayoutEffects(top: Node): void {
  if (top.due & SNAPSHOT) setUpTree(top, SNAPSHOT, false);
  if (top.due & (INSERTION | LAYOUT)) {
    prepareLayout(top);
    top.root.standIns?.place(top);
  }
  if (top.due & LAYOUT) setUpTree(top, LAYOUT, false);
}

/** The effects that React fires after a commit, and StrictMode's replay. */
export function firePassiveEffects(top: Node): void {
  if (top.due & PASSIVE) {
    cleanUpPassive(top);
    setUpTree(top, PASSIVE, false);
  }
  if (VERSION.replaysEffectsOf === 'each new component') replayNewComponents(top);
  finish(top, VERSION.replaysEffectsOf === 'each new subtree');
}

export function standInForHeldEffects(node: Node): void {
  if (!node.due) return;
  for (const effect of node.effects) if (effect.cell.due) effect.whileHeld?.();
  for (const child of node.children) standInForHeldEffects(child);
}

function prepareLayout(node: Node): void {
  for (const removed of node.removed) {
    removed.parent = null;
    disconnect(removed, INSERTION | LAYOUT, node);
  }
  for (const child of node.children) if (child.due & (INSERTION | LAYOUT)) prepareLayout(child);
  node.root.isInserting = true;
  cleanUp(node, INSERTION, false, node.parent);
  setUp(node, INSERTION, false);
  node.root.isInserting = false;
  cleanUp(node, LAYOUT, false, node.parent);
  if (node.offscreen?.hidden && node.offscreen.connected & LAYOUT) disconnect(node, LAYOUT);
}

function cleanUpPassive(node: Node): void {
  for (const removed of node.removed) disconnect(removed, PASSIVE, node);
  node.removed = NONE;
  if (node.offscreen && node.props!.mode === 'hidden' && node.offscreen.connected & PASSIVE)
    return disconnect(node, PASSIVE);
  for (const child of node.children) if (child.due & PASSIVE) cleanUpPassive(child);
  cleanUp(node, PASSIVE, false, node.parent);
}

/** Runs every cleanup of the given phases, parents first. `survivor` takes the errors of a removed tree. */
function disconnect(node: Node, phases: Phases, survivor?: Node): void {
  const above = survivor ?? node.parent;
  if (node.offscreen) node.offscreen.connected &= ~phases;
  if (phases & INSERTION) cleanUp(node, INSERTION, true, above);
  cleanUp(node, phases & ~INSERTION, true, above);
  for (const removed of node.removed) disconnect(removed, phases, survivor ?? node);
  for (const child of node.children) disconnect(child, phases, survivor);
}

/** Runs the due setups of a phase, or all of them, children first. */
function setUpTree(node: Node, phase: Phases, all: boolean): void {
  const { offscreen } = node;
  if (offscreen && phase !== SNAPSHOT && !(offscreen.connected & phase)) {
    if (offscreen.hidden) return;
    offscreen.connected |= phase;
    all = true;
  }
  for (const child of node.children) if (all || child.due & phase) setUpTree(child, phase, all);
  setUp(node, phase, all);
}

function finish(node: Node, mayReplay: boolean): void {
  if (node.offscreen?.hidden) mayReplay = false;
  if (node.entered && mayReplay && node.strict) {
    disconnect(node, LAYOUT);
    disconnect(node, PASSIVE);
    setUpTree(node, LAYOUT, true);
    setUpTree(node, PASSIVE, true);
  }
  // React looks no further than the top of what was added, and inside an offscreen only if something was added there.
  if (node.entered && (node.strict || !node.offscreen)) mayReplay = false;
  if (node.offscreen && mayReplay) mayReplay = hasAddition(node);
  node.entered = false;
  node.due = 0;
  for (const child of node.children) if (child.due) finish(child, mayReplay);
}

/** React 18's way: every cleanup, then every setup, of the strict components that have just mounted. */
function replayNewComponents(top: Node): void {
  const collect = (node: Node, isNew: boolean): Node[] => {
    isNew ||= node.entered && !node.offscreen;
    const below = node.offscreen?.hidden ? [] : node.children.filter((child) => isNew || child.due);
    return [
      ...below.flatMap((child) => collect(child, isNew)),
      ...(isNew && node.strict && node.kind !== 'host' ? [node] : []),
    ];
  };
  const nodes = collect(top, false);
  for (const phase of [LAYOUT, PASSIVE]) for (const node of nodes) cleanUp(node, phase, true, node.parent);
  for (const phase of [LAYOUT, PASSIVE]) for (const node of nodes) setUp(node, phase, true);
}

function hasAddition(node: Node): boolean {
  return node.children.some((child) => child.due && ((child.entered && !child.offscreen) || hasAddition(child)));
}

function setUp(node: Node, phase: Phases, all: boolean): void {
  let failed = false;
  for (const effect of node.effects) {
    const { cell } = effect;
    if (effect.phase !== phase || !(all || cell.due)) continue;
    cell.due = false;
    if (failed) continue;
    try {
      cell.cleanup = call(node, effect, 'setup', effect.setup, !all);
      if (cell.cleanup !== undefined && typeof cell.cleanup !== 'function') noteMistake(node, 'badCleanup', effect);
    } catch (error) {
      failed = true;
      node.root.reportEffectError(error, node, node.parent);
    }
    cell.ranWith = effect.deps;
  }
}

function cleanUp(node: Node, phase: Phases, all: boolean, above: Node | null): void {
  for (const effect of node.effects) {
    const { cell } = effect;
    const { cleanup } = cell;
    if (effect.phase !== phase || cleanup === undefined || !(all || cell.due)) continue;
    cell.cleanup = undefined;
    try {
      if (typeof cleanup !== 'function') throw badCleanupError(node, effect, cleanup);
      call(node, effect, 'cleanup', cleanup as () => unknown, !all);
    } catch (error) {
      node.root.reportEffectError(error, node, above);
    }
  }
}

function call(node: Node, effect: Effect, step: 'setup' | 'cleanup', run: () => unknown, isDue: boolean): unknown {
  if (effect.kind === INTERNAL) return run();
  node.root.limits.noteEffect();
  const announced = { node, effect, step, isDue };
  for (const observer of node.root.options.observers) {
    observer.onEffect?.(announced);
    if (observer.aroundEffect) run = observer.aroundEffect.bind(observer, announced, run);
  }
  return run();
}
