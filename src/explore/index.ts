import { captureSite, cleanUpAfterEveryTest, currentScope, located, noop, track, untrack, usage } from '../core';
import { overlappingError } from './errors';
import { readOptions, type ExploreOptions } from './options';
import { Sandbox, Stopped } from './sandbox';
import { search, type Exploration } from './search';

export { later } from './later';
export type { ExploreOptions, Law } from './options';
export type { ExploreError, Finding } from './report';
export type { Exploration } from './search';
export { spy } from './spy';

cleanUpAfterEveryTest();

let current: Sandbox | undefined;

/** Plays every short order of a hook's events. Rejects with the shortest story that breaks each law. */
export async function explore<Result, Input = undefined>(
  use: (input: Input) => Result,
  options: ExploreOptions<Input, NoInfer<Result>> = {},
): Promise<Exploration> {
  usage.requireFunction('explore', use, 'explore((query) => useSearch(query), { inputs })');
  const setup = readOptions(use as (input: unknown) => unknown, options as ExploreOptions<unknown, unknown>);
  if (current && !current.isStopped) throw overlappingError();
  const site = captureSite();
  const scope = currentScope();
  const sandbox = (current = new Sandbox());
  track(sandbox);
  try {
    return await search(setup, sandbox, site);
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
