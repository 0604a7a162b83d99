// The inner entry: all that the commands know of `explore`. It gives data where the public one gives a message.
import { isObject, masking } from '../core';
import { inSandbox } from './exploration';
import { readOptions, type ExploreOptions } from './options';
import type { Steering } from './play/steering';
import { accountOf, type Account } from './report/account';
import type { Refusal } from './sandbox/refusals';
import { search, type Exploration } from './search/search';
import { record } from './versions/record';
import type { Plot, Recording } from './versions/recording';

export { later } from './later';
export { shallow } from './shallow';
export { spy } from './spy';
export type { Law } from './options';
export type { Offer, Progress, Sight } from './play/steering';
export type { Use, WorkKind } from './sandbox/current-run';
export type { Account };

export type Options = ExploreOptions<unknown, unknown>;

export interface Guidance extends Steering {
  /** Is shown each finding. One that it sets aside does not end its law's search, and is not given back. */
  setsAside?(account: Account): boolean;
}

/** It has findings, or an exploration if the laws hold, or else an error: a refusal, or what an option threw. */
export interface Examination {
  accounts: Account[];
  exploration?: Exploration;
  error?: Error & Partial<Refusal>;
}

function maskedKeys(value: unknown, mask: (text: string) => string): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [mask(key), field]));
}

export async function examine(
  use: (input: unknown) => unknown,
  options: Options,
  guidance: Guidance,
): Promise<Examination> {
  const { setsAside } = guidance;
  try {
    const { setup, laws } = readOptions(use, options, guidance);
    const outcome = await inSandbox(setup, (sandbox) =>
      search(setup, laws, sandbox, setsAside && ((evidence) => setsAside(accountOf(evidence, setup)))),
    );
    if (!Array.isArray(outcome)) return { accounts: [], exploration: outcome };
    return { accounts: outcome.map((evidence) => accountOf(evidence, setup)) };
  } catch (error) {
    return { accounts: [], error: error as Error };
  }
}

/** With no secret in it. It is masked here, since only the runner knows all of the environment. */
export async function recordStories(
  use: (input: unknown) => unknown,
  options: Options,
  steering: Steering,
  alone?: Plot,
): Promise<Recording> {
  const { setup } = readOptions(use, options, steering);
  const recording = await inSandbox(setup, (sandbox) => record(sandbox, setup, alone));
  const mask = masking();
  return JSON.parse(JSON.stringify(recording), (_, value: unknown) =>
    typeof value === 'string' ? mask(value) : maskedKeys(value, mask),
  ) as Recording;
}
