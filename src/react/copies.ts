import { findInternals, type Internals } from './internals';

export type HookTable = Record<string, (...args: never[]) => unknown>;

/** A loaded React. `jest.resetModules()` makes several. */
export interface ReactCopy {
  module: object;
  internals: Internals | undefined;
}

/** What the mocked `react` module and every loaded Jooks have in common. */
export interface Link {
  /** Newest last. */
  copies: ReactCopy[];
  /** The fakes, while Jooks is rendering. */
  active: HookTable | null;
}

// Each render visits every copy, and `resetModules` loads one for each test.
const MOST_COPIES = 16;

export let link: Link = { copies: [], active: null };

export function joinLink(existing: Link): void {
  link = existing;
}

export function addCopy(module: object): ReactCopy {
  const known = link.copies.find((copy) => copy.module === module);
  if (known) return known;
  const copy: ReactCopy = { module, internals: findInternals(module) };
  // The first copy stays: the test file's own imports use it.
  if (link.copies.push(copy) > MOST_COPIES) link.copies.splice(1, 1);
  return copy;
}
