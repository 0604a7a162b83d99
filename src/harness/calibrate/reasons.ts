// Why a hook does not take its guesses, and what to do about it.
import path from 'node:path';
import { linesOf, packageOf } from '../../core';
import { quoted, shorten } from '../../env/plain';
import type { Line } from '../../env/stack';
import { flat, inLanguage, withValues, type Code } from '../plan/code';
import type { Plan } from '../plan/plan';
import type { Failure } from './mount';

export const BY_HAND = 'Run with --write, and';

/** `jooks diff` writes no tests. */
const byHand = ({ isWide }: Plan): string => (isWide ? 'Compare them with diff() from jooks/explore, and' : BY_HAND);

export const slowReloading = (plan: Plan): string =>
  `State outlives its runs, so its modules must be loaded anew for each, and loading is too slow. ${byHand(plan)} clear that state in "reset".`;

const MOST_OF_A_GUESS = 120;

const REFUSALS: Partial<Record<string, (plan: Plan) => string>> = {
  'real-request': (plan) => `It opens a connection. ${byHand(plan)} mock the module that does.`,
  'slow-reset': slowReloading,
};

export const printLine = ({ file, line }: Line): string => `${path.relative('.', file)}:${line}`;

/** The arguments, and whichever action and answer the failing story had. */
function guessesIn({ calls, actions, answers }: Plan, { harness, attempt, input = 0, kept }: Failure): string[] {
  const { constants, inputs, body } = calls[harness.call]!;
  const [account] = attempt.accounts;
  const print = (code: Code): string =>
    shorten(flat(inLanguage(withValues(code, constants), 'javascript')), MOST_OF_A_GUESS);
  const acted = actions.filter(({ name }) => account?.steps.includes(`action ${name}`));
  const hasAnswer = harness.answer !== undefined && (account ? account.calls > 0 && account.failure?.isAtRest : kept);
  return [
    ...(inputs[input]
      ? [`${print(body)} with ${print(inputs[input])}`]
      : flat(body).endsWith('()')
        ? []
        : [print(body)]),
    ...acted.map(({ name, ways }) => `the action ${print(ways[harness.actions[name]!]!)}`),
    ...(hasAnswer ? [`the answer ${print(answers[harness.answer!]!)}`] : []),
  ];
}

function remedyFor({ isWide }: Plan, cause: unknown, guesses: string[]): string {
  if ((cause as Partial<Error> | undefined)?.name === 'ReferenceError')
    return typeof document === 'undefined'
      ? 'Install jsdom for your runner.'
      : 'If that is a browser API, stub it in a set-up file.';
  if (!guesses.length) return 'Give it the provider that it needs with --wrapper, or mock what it calls there.';
  const correction = isWide ? 'give your own with diff() from jooks/explore' : 'run with --write and correct it';
  return `It was given ${guesses.join(', and ')}. If that is wrong, ${correction}. If it needs a provider, pass --wrapper.`;
}

/** A refusal has its own remedy. An error is quoted, with its line and the guesses that led to it. */
export function explain(plan: Plan, failure: Failure): string {
  const { accounts, error } = failure.attempt;
  const thrown = accounts.find((account) => account.failure)?.failure;
  if (!thrown && !failure.kept && error?.code && error.cause === undefined)
    return REFUSALS[error.code]?.(plan) ?? error.message;
  const cause = thrown ? (thrown.cause ?? thrown.text) : (failure.kept ?? error?.cause ?? error);
  const stack = thrown?.stack ?? linesOf(Object(cause) as Error);
  const line = stack.find(({ file }) => !packageOf(file)) ?? stack[0];
  return `It fails${line ? ` at ${printLine(line)}` : ''} with ${quoted(cause)}. ${remedyFor(plan, cause, guessesIn(plan, failure))}`;
}
