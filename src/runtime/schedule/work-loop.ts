// How far one flush goes. React spreads its work over microtasks and tasks, and promises run in the gaps, so
// where a flush stops decides which updates share a render.
import { SYNC, URGENT } from '../model/lanes';
import { endEvent } from '../update/current-lane';
import type { Renderer } from './renderer';

/** `all` goes on until the tree is at rest. `hold` does too, but fires no effect. The rest are described below. */
export type FlushMode = 'all' | 'hold' | 'sync' | 'microtask' | 'task' | 'turn';

function hasSyncWork(renderer: Renderer): boolean {
  const { lanes } = renderer;
  return !!(lanes.pending & SYNC && renderer.nextLanes & SYNC) && !lanes.isPrewarm(URGENT);
}

/** `sync`: only what React would not leave for a later task. */
function performSyncWork(renderer: Renderer): void {
  while (hasSyncWork(renderer)) {
    renderer.firePassive();
    renderer.renderNext();
  }
}

function firePassive(renderer: Renderer): void {
  renderer.firePassive();
  performSyncWork(renderer);
}

function renderNext(renderer: Renderer): void {
  renderer.renderNext();
  performSyncWork(renderer);
}

/** `microtask`: the same as `sync`, outside `act`. */
function performMicrotask(renderer: Renderer): void {
  if (!hasSyncWork(renderer)) return;
  performSyncWork(renderer);
  renderer.lanes.stallSyncPrewarm();
}

/** `task`: one task of React's scheduler, with the effects that are due and at most one commit. */
function performTask(renderer: Renderer): void {
  const { commits } = renderer;
  // What the effects ask for is scheduled by a microtask, so it cannot render in this task.
  const hasRender = renderer.nextLanes !== 0;
  firePassive(renderer);
  while (hasRender && renderer.commits === commits && renderer.nextLanes) renderNext(renderer);
}

/**
 * Each time round is one visit to React's scheduler, after which transitions get a new lane.
 * With `onYield` it is a `turn` of an async `act`, which stops to let promises run after a render that read one.
 */
function drain(renderer: Renderer, onYield?: () => void): void {
  for (;;) {
    onYield?.();
    performSyncWork(renderer);
    endEvent();
    while (renderer.nextLanes) {
      const { promiseReads, commits } = renderer;
      firePassive(renderer);
      if (renderer.commits !== commits) break;
      renderNext(renderer);
      if (onYield && renderer.promiseReads !== promiseReads && renderer.nextLanes) return;
    }
    if (renderer.pendingEffects !== 'passive' && !renderer.nextLanes) return;
    firePassive(renderer);
  }
}

export function performWork(renderer: Renderer, mode: FlushMode, onYield: () => void): void {
  renderer.isHolding = mode === 'hold';
  if (mode !== 'hold') renderer.fireLayout();
  if (mode === 'sync') performSyncWork(renderer);
  else if (mode === 'microtask') performMicrotask(renderer);
  else if (mode === 'task') performTask(renderer);
  else drain(renderer, mode === 'turn' ? onYield : undefined);
}
