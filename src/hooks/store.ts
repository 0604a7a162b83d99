import { is } from '../env/values';
import * as api from '../runtime/hook-api';

const KIND = 'useSyncExternalStore';

type Subscribe = (onChange: () => void) => unknown;

/** Compares the store with what is on screen. */
class Watcher {
  readonly subscription = api.createCell();
  readonly recheck = api.createCell();
  private readonly queue = api.createQueue(KIND);

  constructor(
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
    this.queue.renderAtOnce();
  }
}

interface StoreSlot extends api.Slot {
  readonly subscribe: Subscribe;
  readonly watcher: Watcher;
}

export function useSyncExternalStore(
  subscribe: Subscribe,
  getSnapshot: () => unknown,
  getServerSnapshot?: () => unknown,
): unknown {
  const last = api.slot<StoreSlot>(KIND);
  const committed = api.committedSlot<StoreSlot>();
  const read = api.renderMode() === 'client' ? getSnapshot : getServerSnapshot;
  if (!read) throw api.errors.missingServerSnapshotError();
  const value = read();
  if (api.checksMistakes() && !is(value, read())) api.mistakeReporter()('uncachedSnapshot');
  const watcher = last?.watcher ?? new Watcher(value, getSnapshot);

  const hasNewValue = !committed || !is(committed.value, value);
  const hasNewStore = committed?.subscribe !== subscribe;
  const check = (): void => watcher.renderIfChanged();
  const show = (): void => {
    watcher.shown = value;
    watcher.getSnapshot = getSnapshot;
  };
  if (hasNewValue) api.markChanged();
  const subscription = api.addEffect(KIND, watcher.subscription, hasNewStore, () => subscribe(() => check()), [
    subscribe,
  ]);
  if (api.areEffectsHeld()) {
    api.onCommit(show);
    subscription.whileHeld = check;
  }
  // The store may have changed between the render and the subscription.
  const isNew = hasNewValue || hasNewStore || watcher.getSnapshot !== getSnapshot;
  api.addEffect(api.INTERNAL, watcher.recheck, isNew, () => {
    show();
    check();
  });
  return api.keep<StoreSlot>({ kind: KIND, value, subscribe, watcher }).value;
}
