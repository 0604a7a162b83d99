// The third answer: what is wrong with the exploration, rather than with the hook.
import { located, plain, print } from '../../core';
import type { Site } from '../../env/stack';
import { LIMITS } from './limits';

export const refusal = (message: string, site?: Site): Error => located(new Error(message), site);

export const overlappingError = (): Error =>
  refusal(
    'Another explore() is still running, and both need the clock. Await each one, and keep them out of concurrent tests.',
  );

export const spyOutsideUseError = (): Error =>
  refusal('spy() works only inside the function that explore() is given: explore((input) => useThing(input, spy())).');

export const asyncCheckError = (name: string): Error =>
  refusal(`The option "${name}" of explore() returned a promise. Make it synchronous.`);

export const selectError = (cause: unknown): Error =>
  located(
    new Error(
      `The option "select" of explore() threw ${print(cause)} on a result at rest. Make it take every result.`,
      { cause },
    ),
  );

export const realFetchError = (): Error =>
  refusal(
    'The hook called the real fetch, or opened a connection, whose answers cannot be put in order. Nothing was sent. ' +
      'Replace it: globalThis.fetch = later(async (url) => Response.json(…)).',
  );

export const nothingToOrderError = (): Error =>
  refusal(
    'There was nothing to order: one input, no actions, and the hook started no later() call and no timer. ' +
      'Give explore() more inputs or some actions, or wrap what the hook awaits in later().' +
      (typeof window === 'undefined' ? ' Many libraries do nothing without a window: try jsdom.' : ''),
  );

export const unrepeatableError = (difference: string): Error =>
  refusal(
    `Two runs of the same steps differed: ${difference}. Some state outlives a run, such as a cache, a store or ` +
      'localStorage. Clear it in the option "reset", or make it anew inside the wrapper.',
  );

export const impossibleStepError = (step: string, index: number, possible: string[]): Error =>
  refusal(
    `Step ${index + 1} of "replay" cannot happen: ${plain(step, 200)}. ` +
      (possible.length
        ? `At that point the steps are:${possible.map((each) => `\n  ${each}`).join('')}`
        : 'The story has ended by then.'),
  );

export const cannotGuardError = (where: string): Error =>
  refusal(
    `explore() calls each action hundreds of times, and in ${where} it cannot keep a request from being sent. ` +
      'Run this test on Node, with jsdom or happy-dom if the hook needs a window.',
  );

export const tooManyInputsError = (count: number): Error =>
  refusal(
    `explore() takes at most ${LIMITS.inputs} inputs, but got ${count}. It plays them in every order, so two or three are usually enough.`,
  );

export const ownWorkError = (site?: Site): Error =>
  refusal(
    'The hook waits for real work of its own, such as a file, a message or a timer from outside the virtual clock, ' +
      'and its end cannot be put in order. Wrap the function that does it in later().',
    site,
  );

export const slowWorkError = (what: string): Error =>
  refusal(
    `${what} did not finish in ${LIMITS.realMilliseconds} ms of real time, so the run cannot be judged. ` +
      'Make it finish, or mock what it waits for.',
  );

export const unansweredError = (call: string): Error =>
  refusal(
    `The function behind ${call} had not answered at the horizon, so the run cannot be judged. Make it answer sooner, or raise "horizon".`,
  );

export const unopenedError = (path: string, why: string): Error =>
  refusal(
    `Runs cannot be compared, because ${plain(path, 120)} ${why}. Use the option "select" to leave it out, or to turn it into plain data.`,
  );

export const noResultError = (): Error =>
  refusal(
    'The hook had no result in any run, so nothing was checked: it stayed suspended, or the wrapper did not render its children. ' +
      'Wrap what they wait for in later().',
  );

export const optionThrewError = (what: string, cause: unknown, remedy: string): Error =>
  located(new Error(`${what} of explore() threw ${print(cause)}. ${remedy}`, { cause }));

export const eventThrewError = (name: string, cause: unknown): Error =>
  optionThrewError(
    `The event "${plain(name)}"`,
    cause,
    'An event can come at any time, even when no hook is mounted. Make it safe to.',
  );

export const nothingToTryError = (law: string, remedy: string): Error =>
  refusal(`The law "${law}" has nothing to try. ${remedy}, or leave it off.`);
