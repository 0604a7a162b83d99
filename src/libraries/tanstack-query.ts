// On a server it does not poll or retry, and its data never goes stale or is collected.
import { unwatched } from '../diagnostics/leaks';
import { actualModule } from '../env/loaded';
import { isObject } from '../env/values';
import { addEffect, createCell, INTERNAL, renderMode, slotsReader, type Slot } from '../runtime/hook-api';
import { testState } from '../runtime/model/test-state';
import { refuseAsServer, type Library } from './library';

interface Query {
  state: { errorUpdateCount: number };
  /** Since version 5, and in version 4. */
  updateGcTime?(): void;
  updateCacheTime?(): void;
}

interface QueryObserver {
  options: { refetchInterval?: unknown; retry?: unknown };
  getCurrentQuery(): Query;
}

interface Exports {
  /** Older versions have no such switch. */
  environmentManager?: { isServer(): boolean; setIsServer(isServer: () => boolean): void };
  Query: { prototype: object };
}

const REMEDY = 'Call its environmentManager.setIsServer(() => false), in a version that has that.';

const withUnreferencedTimers = new WeakSet<object>();
let isServerRender = false;

/** Between tests, and in a server render, it is on a server as before. */
const isServer = (): boolean => isServerRender || !testState.openTrees;

function startingUnreferenced(start: () => void): void {
  const { setTimeout } = globalThis;
  globalThis.setTimeout = new Proxy(setTimeout, {
    apply(target, self, args) {
      const timer = Reflect.apply(target, self, args) as Partial<NodeJS.Timeout> | undefined;
      timer?.unref?.();
      return timer;
    },
  });
  try {
    unwatched(start);
  } finally {
    globalThis.setTimeout = setTimeout;
  }
}

/** Unused data is collected after five minutes. A window would drop that timer as it closed; Node would wait for it. */
function letProcessEnd({ Query }: Exports): void {
  const removable = Object.getPrototypeOf(Query.prototype) as { scheduleGc(): void };
  if (withUnreferencedTimers.has(removable)) return;
  withUnreferencedTimers.add(removable);
  const { scheduleGc } = removable;
  removable.scheduleGc = function (): void {
    startingUnreferenced(() => scheduleGc.call(this));
  };
}

function observersIn({ value }: Slot): QueryObserver[] {
  if (!isObject(value) || !('getOptimisticResult' in value)) return [];
  // `useQueries` keeps one observer of many.
  if ('getObservers' in value) return (value as { getObservers(): QueryObserver[] }).getObservers();
  return 'getCurrentQuery' in value ? [value as unknown as QueryObserver] : [];
}

/** Asks the hook's own copy of the library: only on a server does it keep data for ever by default. */
function isOnServer({ updateGcTime, updateCacheTime }: Query): boolean {
  const update = updateGcTime ?? updateCacheTime;
  const defaults = {};
  update?.call(defaults);
  return !update || Object.values(defaults).includes(Infinity);
}

/** For a version with no switch, and for a runner that gives the hook another copy than `require` gives us. */
function refuseIfItMatters(observer: QueryObserver): void {
  const { refetchInterval, retry } = observer.options;
  const query = observer.getCurrentQuery();
  if (!isOnServer(query)) return;
  if (refetchInterval) refuseAsServer('TanStack Query', 'does not poll', REMEDY);
  if (query.updateGcTime && retry === undefined && query.state.errorUpdateCount)
    refuseAsServer('TanStack Query', 'does not retry a query that failed', 'Set its option retry.');
}

export const tanstackQuery: Library = {
  packages: ['@tanstack/react-query', 'react-query'],
  connect(file) {
    // The entry lies beside that file, and is in the same format.
    const loaded = actualModule<Exports>(file.replace(/[^\\/.]+(?=\.\w+$)/, 'index'));
    const manager = loaded?.environmentManager;
    if (manager) letProcessEnd(loaded);
    return () => {
      isServerRender = renderMode() === 'server';
      if (isServerRender) return;
      if (manager?.isServer()) manager.setIsServer(isServer);
      const slots = slotsReader();
      const check = (): void => slots().flatMap(observersIn).forEach(refuseIfItMatters);
      // A failure that the hook does not read causes no render, so the cleanup looks for that.
      addEffect(INTERNAL, createCell(), true, () => {
        check();
        return check;
      });
    };
  },
};
