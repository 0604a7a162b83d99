import type { JestObject } from '../env/jest';
import { addCopy, joinLink, link, type HookTable, type Link } from './copies';
import { findInternals } from './internals';

type Exports = Record<string | symbol, unknown>;
type Hook = (...args: never[]) => unknown;

const LINK = Symbol.for('jooks.link');

let reactPath: string | undefined;

/** Registers the mock of `react`, unless the test file has one of its own. */
export function mockReact(jest: JestObject, hookNames: string[], startTransition: Hook): void {
  const actual = jest.requireActual('react');
  reactPath = require.resolve('react');
  // Jest keeps a mock's factory and its result, so ours would beat a later one of the test file's.
  if (!require.main && findInternals(actual as object)) return watchForCopies(jest, reactPath);
  let served: Exports;
  try {
    served = require('react') as Exports;
  } catch {
    return; // The user's factory is not ready to run yet.
  }
  if (served === actual) {
    jest.mock('react', () => routeHooks(jest.requireActual('react') as Exports, hookNames, startTransition));
  } else if (served?.[LINK]) {
    // Jooks was loaded before a module reset, and that mock is still in place.
    joinLink(served[LINK] as Link);
  }
}

/** For a set-up file. It mocks the file behind `react` with itself, only to hear of each React that is loaded. */
function watchForCopies(jest: JestObject, entry: string): void {
  const file = entry.replace(/index\.js$/, 'cjs/react.development.js');
  try {
    jest.mock(file, () => addCopy(jest.requireActual(file) as object).module);
  } catch {
    // This React is laid out in another way. `noticeFreshReact` still finds it after a module reset.
  }
}

/** Under the user's own mock, our factory never sees the React that a module reset brings. */
export function noticeFreshReact(): void {
  const loaded = reactPath && (require.cache[reactPath]?.exports as object | undefined);
  if (loaded) addCopy(loaded);
}

/** A view of React rather than a copy, so that a spy on either is seen through both. */
function routeHooks(react: Exports, hookNames: string[], startTransition: Hook): Exports {
  const { internals } = addCopy(react);
  const routes = new Map<unknown, Hook>();
  for (const name of hookNames) {
    const own = react[name] as Hook | undefined;
    if (!own) continue;
    routes.set(own, (...args) => {
      const fakes: HookTable | null = link.active;
      // A real renderer started from inside a hook puts its own dispatcher in the slot.
      const ours = fakes && (internals?.dispatcher.get() ?? fakes) === fakes;
      return ours ? fakes[name]!(...args) : own(...args);
    });
  }
  if (!internals && react.startTransition) routes.set(react.startTransition, startTransition);
  return new Proxy(react, {
    get(target, key) {
      if (key === LINK) return link;
      const value = target[key];
      return routes.get(value) ?? value;
    },
  });
}
