import { isThenable, passes, print } from '../../core';
import type { Site } from '../../env/stack';
import { asyncCheckError } from '../sandbox/refusals';
import type { Violation } from './watcher';
import type { Run } from './run';
import type { Check } from './setup';
import { printInput } from './inputs';

/** Gives the latest result to the user's own check, which is the option `name`. */
export function applyCheck(run: Run, name: string, check: Check, violate: (violation: Violation) => void): void {
  const { setup } = run;
  const { result, input } = run.subject.latest!;
  const describe = (): string =>
    `the result ${print(result)}${setup.inputs.length > 1 ? `, with input ${printInput(setup, input)}` : ''}`;
  try {
    const verdict = check(result, setup.inputs[input]);
    if (isThenable(verdict)) run.abort(asyncCheckError(name));
    else if (!passes(verdict)) violate({ text: `It returned ${String(verdict) || '""'} for ${describe()}.` });
  } catch (cause) {
    violate({ text: `It threw for ${describe()}:`, cause, site: cause as Site });
  }
}
