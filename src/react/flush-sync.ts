import { loadedModule } from '../env/loaded';

interface Internals {
  /** The priority of updates, and the renderer's functions, of which `f` ends a `flushSync`. */
  p: number;
  d: { f(): unknown };
}

interface ReactDom {
  flushSync?(scope?: () => unknown): unknown;
  __DOM_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: Internals;
}

const DISCRETE_PRIORITY = 2;

let connected: ReactDom | undefined;
let internals: Internals | undefined;
let depth = 0;

export function isInFlushSync(): boolean {
  return depth > 0 || internals?.p === DISCRETE_PRIORITY;
}

/** If the test has loaded react-dom, has its `flushSync` end with `flush`. */
export function connectFlushSync(flush: () => void): void {
  const reactDom = loadedModule<ReactDom>('react-dom');
  if (reactDom === connected || !reactDom?.flushSync) return;
  connected = reactDom;
  internals = reactDom.__DOM_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  if (internals) {
    const renderer = internals.d;
    internals.d = {
      ...renderer,
      f() {
        flush();
        return renderer.f();
      },
    };
    return;
  }
  // Before React 19 there is no way in but the export itself.
  reactDom.flushSync = new Proxy(reactDom.flushSync, {
    apply(flushSync, self, args) {
      depth++;
      try {
        return Reflect.apply(flushSync, self, args);
      } finally {
        depth--;
        flush();
      }
    },
  });
}
