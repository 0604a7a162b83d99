// On a server it does not suspend, preload or listen for focus, its effects are passive, and it revalidates stale data at
// once rather than in the next frame. It looks for `window` only as it loads.
import { jestObject } from '../env/jest';
import { hasSeenLentWindow, lendWindow, requestFrame, withdrawWindow } from '../env/lent-window';
import { loadedModule, pathOfPackage } from '../env/loaded';
import { packageOf } from '../env/stack';
import { microtask } from '../env/tasks';
import { isObject } from '../env/values';
import { React } from '../react/module';
import { afterCommit, createCell, isMounted, renderMode, slotsReader, type Slot } from '../runtime/hook-api';
import { refuseAsServer, type Library } from './library';

const REMEDY = "Import 'jooks' before anything that imports SWR.";

/** Its CommonJS files read these from one another's exports at each use, so they can be switched after loading. */
function switchExports(): void {
  const { cache = {} } = require;
  for (const loaded of Object.keys(cache).filter((each) => packageOf(each) === 'swr')) {
    const exports: unknown = cache[loaded]!.exports;
    if (!isObject(exports) || exports.IS_SERVER !== true) continue;
    const inBrowser = { IS_SERVER: false, useIsomorphicLayoutEffect: React.useLayoutEffect, rAF: requestFrame };
    for (const [name, value] of Object.entries(inBrowser)) Reflect.set(exports, name, value);
  }
}

const currentOf = (slot: Slot | undefined): unknown =>
  slot?.kind === 'useRef' ? (slot.value as { current: unknown }).current : undefined;

/** Each `useSWR` keeps its fetcher and then its options in refs, and after those it reads the cache as a store. */
function refuseStaleMount(slots: readonly Slot[]): void {
  slots.forEach((slot, index) => {
    const options = currentOf(slot);
    if (!isObject(options) || !('revalidateIfStale' in options) || !currentOf(slots[index - 1])) return;
    const cached = slots.slice(index).find(({ kind }) => kind === 'useSyncExternalStore')?.value;
    const hasData = (isObject(cached) ? (cached.data ?? options.fallbackData) : undefined) !== undefined;
    if (hasData && (options.revalidateOnMount ?? options.revalidateIfStale))
      refuseAsServer('SWR', 'revalidates cached data a frame too soon', REMEDY);
  });
}

export const swr: Library = {
  packages: ['swr'],
  prepare() {
    if (!pathOfPackage('swr')) return;
    if (loadedModule('swr')) return switchExports();
    lendWindow('swr');
    // Jest loads a test file's imports in one go. Elsewhere the first test's start withdraws it.
    if (jestObject) microtask(withdrawWindow);
  },
  connect(file) {
    const hasLoadedAsBrowser = hasSeenLentWindow('swr');
    const isSwitched = file in (require.cache ?? {});
    switchExports();
    return (config) => {
      if (renderMode() === 'server') return;
      if (hasLoadedAsBrowser) return lendWindow('swr');
      if (isObject(config) && (config.initFocus || config.initReconnect))
        refuseAsServer('SWR', 'never calls initFocus or initReconnect', REMEDY);
      if (isSwitched || isMounted()) return;
      const slots = slotsReader();
      afterCommit(createCell(), () => refuseStaleMount(slots()));
    };
  },
};
