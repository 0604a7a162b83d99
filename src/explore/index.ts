import { cleanUpAfterEveryTest, currentScope, located, noop, track, untrack, usage } from '../core';
import { readOptions, type ExploreOptions, type Law } from './options';
import { exploreError } from './report/report';
import { findHttp2Session } from './sandbox/network';
import { overlappingError } from './sandbox/refusals';
import { Sandbox, Stopped } from './sandbox/sandbox';
import { search, type Exploration } from './search/search';

export { later } from './later';
export { shallow } from './shallow';
export { spy } from './spy';
export type { View } from './view/view';
export type { Exploration, ExploreOptions, Law };

export interface Finding {
  law: Law;
  /** What to give `replay`. The mount is not among them. */
  steps: string[];
}

/** What `explore` rejects with when a law is broken. */
export interface ExploreError extends Error {
  findings: Finding[];
}

cleanUpAfterEveryTest();

let current: Sandbox | undefined;

/**
 * Plays every short order of a hook's events. Rejects with the shortest story that breaks each law.
 * @example
 * const { complete } = await explore(useDebounced, { inputs: ['a', 'ab'], atRest: (text, input) => text === input });
 * expect(complete).toBe(true);
 */
export async function explore<Result, Input = undefined>(
  use: (input: Input) => Result,
  options: ExploreOptions<Input, NoInfer<Result>> = {},
): Promise<Exploration> {
  usage.requireFunction('explore', use, 'explore((query) => useSearch(query), { inputs })');
  const { setup, laws } = readOptions(use as (input: unknown) => unknown, options as ExploreOptions<unknown, unknown>);
  if (current && !current.isStopped) throw overlappingError();
  findHttp2Session();
  const { site } = setup;
  const scope = currentScope();
  const sandbox = (current = new Sandbox(setup.onWork));
  track(sandbox);
  try {
    const outcome = await search(setup, laws, sandbox);
    if (Array.isArray(outcome)) throw exploreError(outcome, site);
    return outcome;
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    // As with any wait, the rest of a test that has timed out must not run.
    if (scope.isOver) return new Promise(noop);
    throw located(new Error('explore() was stopped by cleanup(). Await it first.'), site);
  } finally {
    untrack(sandbox);
    sandbox.cleanup();
  }
}
