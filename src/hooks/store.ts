import { missingServerSnapshotError } from '../diagnostics/render-errors';
import { is } from '../env/values';
import { SYNC } from '../runtime/batches';
import { currentDraft } from '../runtime/draft';
import { addEffect, createCell, INTERNAL, PASSIVE, type EffectCell } from '../runtime/effect';
import type { UpdateSource } from '../runtime/guard';
import type { Node, Slot } from '../runtime/node';

const KIND = 'useSyncExternalStore';

type Subscribe = (onChange: () => void) => unknown;

/** Compares the store with what is on screen. */
class Watcher implements UpdateSource {
  readonly kind = KIND;
  readonly subscription: EffectCell = createCell();
  readonly recheck: EffectCell = createCell();

  constructor(
    readonly node: Node,
    readonly index: number,
    public shown: unknown,
    public getSnapshot: () => unknown,
  ) {}

  renderIfChanged(): void {
    const { getSnapshot } = this;
    try {
      if (is(getSnapshot(), this.shown)) return;
    } catch {
      // It throws again in the render, which is where React reports it.
    }
    this.node.root.request(this.node, SYNC, this);
  }
}

interface StoreSlot extends Slot {
  readonly subscribe: Subscribe;
  readonly watcher: Watcher;
}

export function useSyncExternalStore(
  subscribe: Subscribe,
  getSnapshot: () => unknown,
  getServerSnapshot?: () => unknown,
): unknown {
  const draft = currentDraft();
  const { node } = draft;
  const slot = draft.slot<StoreSlot>(KIND);
  const committed = draft.committed<StoreSlot>();
  const read = node.root.mode === 'client' ? getSnapshot : getServerSnapshot;
  if (!read) throw missingServerSnapshotError();
  const value = read();
  const watcher = slot?.watcher ?? new Watcher(node, draft.cursor, value, getSnapshot);

  const hasNewValue = !committed || !is(committed.value, value);
  const hasNewStore = committed?.subscribe !== subscribe;
  const show = (): void => {
    watcher.shown = value;
    watcher.getSnapshot = getSnapshot;
  };
  draft.changed ||= hasNewValue;
  if (node.root.holding) draft.onCommit(show);
  const listen = (): unknown => subscribe(() => watcher.renderIfChanged());
  const subscription = addEffect(draft, KIND, PASSIVE, watcher.subscription, hasNewStore, listen, [subscribe]);
  if (node.root.holding) subscription.whileHeld = () => watcher.renderIfChanged();
  // The store may have changed between the render and the subscription.
  addEffect(
    draft,
    INTERNAL,
    PASSIVE,
    watcher.recheck,
    hasNewValue || hasNewStore || watcher.getSnapshot !== getSnapshot,
    () => {
      show();
      watcher.renderIfChanged();
    },
  );
  return draft.keep<StoreSlot>({ kind: KIND, value, subscribe, watcher }).value;
}
