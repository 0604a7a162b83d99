import { hasWindow } from '../env/lent-window';
import { located } from '../env/stack';

/** Runs each time that the library reads one of its contexts, which comes before its other hooks. */
export type OnContext = (value: unknown) => void;

/** What Jooks must know of a library that takes a test with no `window` for a server. */
export interface Library {
  packages: readonly string[];
  /** Runs as Jooks loads. */
  prepare?(): void;
  /** Runs once for each context that the library reads. `file` is the one that reads it. */
  connect?(file: string): OnContext;
  /** Runs as one of its hooks mounts a ref that holds a function. */
  onFunctionRef?(): void;
}

/** Fails the test at the point where a library that Jooks could not reach does what it would not do in a browser. */
export function refuseAsServer(library: string, difference: string, remedy: string): void {
  // The test has made a window since Jooks loaded, and the library may have seen that.
  if (hasWindow()) return;
  throw located(
    new Error(
      `There is no window, so ${library} takes this test for a server, and ${difference}. ` +
        `${remedy} Or run this file under jsdom, with a first line of /** @jest-environment jsdom */ (on Vitest, @vitest-environment).`,
    ),
  );
}
