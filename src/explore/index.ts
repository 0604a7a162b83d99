import { cleanUpAfterEveryTest, usage } from '../core';
import { inSandbox } from './exploration';
import { readOptions, type ExploreOptions, type Law } from './options';
import { exploreError } from './report/report';
import { search, type Exploration } from './search/search';

export { diff, type Comparison, type DiffOptions } from './diff';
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
  const outcome = await inSandbox(setup, (sandbox) => search(setup, laws, sandbox));
  if (Array.isArray(outcome)) throw exploreError(outcome, setup);
  return outcome;
}
