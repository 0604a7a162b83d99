// The third answer: what is wrong with the exploration, rather than with the hook.
import { located, plain, print } from '../../core';
import type { Site } from '../../env/stack';
import { LIMITS } from './limits';

export type RefusalCode =
  | 'attach'
  | 'bad-option'
  | 'impossible-step'
  | 'no-result'
  | 'nothing-to-order'
  | 'nothing-to-try'
  | 'option-threw'
  | 'overlapping'
  | 'real-request'
  | 'real-work'
  | 'slow-reset'
  | 'slow-work'
  | 'unanswered'
  | 'uncomparable'
  | 'unrepeatable';

export interface Refusal extends Error {
  code: RefusalCode;
  /** For `uncomparable`: the part that could not be looked into, such as `result.cache`, and the field or prop that it is in. */
  path?: string;
  field?: string;
}

export const withCode = (code: RefusalCode, error: Error): Refusal => Object.assign(error, { code });

export const refusal = (code: RefusalCode, message: string, site?: Site): Refusal =>
  withCode(code, located(new Error(message), site));

export const overlappingError = (): Error =>
  refusal(
    'overlapping',
    'Another explore() is still running, and both need the clock. Await each one, and keep them out of concurrent tests.',
  );

export const spyOutsideUseError = (): Error =>
  refusal(
    'bad-option',
    'spy() works only inside the function that explore() is given: explore((input) => useThing(input, spy())).',
  );

export const asyncCheckError = (name: string): Error =>
  refusal('bad-option', `The option "${name}" of explore() returned a promise. Make it synchronous.`);

export function selectError(cause: unknown): Error {
  const message = `The option "select" of explore() threw ${print(cause)} on a result at rest. Make it take every result.`;
  return withCode('option-threw', located(new Error(message, { cause })));
}

export const realFetchError = (): Error =>
  refusal(
    'real-request',
    'The hook called the real fetch, or opened a connection, whose answers cannot be put in order. Nothing was sent. ' +
      'Replace it: globalThis.fetch = later(async (url) => Response.json(…)).',
  );

export const nothingToOrderError = (): Error =>
  refusal(
    'nothing-to-order',
    'There was nothing to order: one input, no actions, and the hook started no later() call and no timer. ' +
      'Give explore() more inputs or some actions, or wrap what the hook awaits in later().' +
      (typeof window === 'undefined' ? ' Many libraries do nothing without a window: try jsdom.' : ''),
  );

export const unrepeatableError = (difference: string): Error =>
  refusal(
    'unrepeatable',
    `Two runs of the same steps differed: ${difference}. Some state outlives a run, such as a cache, a store or ` +
      'localStorage. Clear it in the option "reset", or make it anew inside the wrapper.',
  );

export const impossibleStepError = (step: string, index: number, possible: string[]): Error =>
  refusal(
    'impossible-step',
    `Step ${index + 1} of "replay" cannot happen: ${plain(step, 200)}. ` +
      (possible.length
        ? `At that point the steps are:${possible.map((each) => `\n  ${each}`).join('')}`
        : 'The story has ended by then.'),
  );

export const tooManyInputsError = (count: number): Error =>
  refusal(
    'bad-option',
    `explore() takes at most ${LIMITS.inputs} inputs, but got ${count}. It plays them in every order, so two or three are usually enough.`,
  );

export const ownWorkError = (site?: Site): Error =>
  refusal(
    'real-work',
    'The hook waits for real work of its own, such as a file, a message or a timer from outside the virtual clock, ' +
      'and its end cannot be put in order. Wrap the function that does it in later().',
    site,
  );

export const slowWorkError = (what: string): Error =>
  refusal(
    'slow-work',
    `${what} did not finish in ${LIMITS.realMilliseconds} ms of real time, so the run cannot be judged. ` +
      'Make it finish, or mock what it waits for.',
  );

export const slowResetError = (): Error => withCode('slow-reset', slowWorkError('The option "reset"'));

export const unansweredError = (call: string): Error =>
  refusal(
    'unanswered',
    `The function behind ${call} had not answered at the horizon, so the run cannot be judged. Make it answer sooner, or raise "horizon".`,
  );

export function unopenedError(path: string, why: string, field: string | undefined): Error {
  const message = `Runs cannot be compared, because ${plain(path, 120)} ${why}. Use the option "select" to leave it out, or to turn it into plain data.`;
  return Object.assign(refusal('uncomparable', message), { path, field });
}

export const noResultError = (): Error =>
  refusal(
    'no-result',
    'The hook had no result in any run, so nothing was checked: it stayed suspended, or the wrapper did not render its children. ' +
      'Wrap what they wait for in later().',
  );

export const optionThrewError = (what: string, cause: unknown, remedy: string): Error =>
  withCode('option-threw', located(new Error(`${what} of explore() threw ${print(cause)}. ${remedy}`, { cause })));

export const eventThrewError = (name: string, cause: unknown): Error =>
  optionThrewError(
    `The event "${plain(name)}"`,
    cause,
    'An event can come at any time, even when no hook is mounted. Make it safe to.',
  );

export const nothingToTryError = (law: string, remedy: string): Error =>
  refusal('nothing-to-try', `The law "${law}" has nothing to try. ${remedy}, or leave it off.`);
