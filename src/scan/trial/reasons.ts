// Why a hook cannot be judged, and what to do about it.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Account } from '../../explore/report/account';
import type { Choices, ShortList, WorkSite } from '../../harness/plan/plan';
import type { Attempt } from './trial';

const MOST_QUOTED = 200;
const BY_HAND = 'Run with --write, and';

export function quoted(error: unknown): string {
  const text = String((error as Partial<Error> | undefined)?.message ?? error);
  const [line = ''] = text
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .trim()
    .split('\n');
  return JSON.stringify(line.length > MOST_QUOTED ? `${line.slice(0, MOST_QUOTED)}…` : line);
}

function remedyFor(cause: unknown): string {
  if ((cause as Partial<Error> | undefined)?.name !== 'ReferenceError')
    return 'It may lack a provider (pass --wrapper) or a browser API (stub it), or a guess is wrong (run with --write, and correct it).';
  return typeof document === 'undefined'
    ? 'Install jsdom for your runner.'
    : 'If that is a browser API, stub it in a set-up file.';
}

export const SLOW_RELOADING = `State outlives its runs, so its modules must be loaded anew for each, and loading is too slow. ${BY_HAND} clear that state in "reset".`;
export const FORGETFUL_SERVER = `It reads back what it has saved, which the guessed server does not keep, so the law order was not judged. ${BY_HAND} answer with what was saved.`;
export const ACTS_EARLY =
  'A handler that is used while it is still loading does something else than after that, so the law order was not judged. Disable it until then, or if that is meant, write "// jooks-allow order: why" above the component.';
export const WRITES_ONCE =
  'An effect with an empty list writes to the server, and does not write again when a value that it sends changes. Add that value to the list, or if once is meant, write "// jooks-allow dependencies, keys: why" above the component.';
export const KEEPS_FIRST_ANSWER =
  'It keeps what it first loaded when a prop or the route changes, unless that change comes during the load, so the law order was not judged. Follow the change, or if none can come, write "// jooks-allow order: why" above the component.';
export const TOO_MANY_STORIES = `It has too many stories to play. ${BY_HAND} choose among its actions.`;

const REFUSALS: Partial<Record<string, string>> = {
  'real-request': `It opens a connection. ${BY_HAND} mock the module that does.`,
  'nothing-to-order': `There was nothing to order: it takes nothing, returns no function, and starts no request or timer. ${BY_HAND} add the events that change it.`,
  'slow-reset': SLOW_RELOADING,
};

/** A refusal has its own remedy. An error is quoted, and given one. */
export function explain({ accounts, error }: Attempt): string {
  if (!error) return TOO_MANY_STORIES;
  if (error.code && error.cause === undefined) return REFUSALS[error.code] ?? error.message;
  const violation = accounts.find(({ law }) => law === 'errors')?.violation;
  const cause = error.cause ?? violation?.text ?? error;
  return `${quoted(cause)}. ${remedyFor(cause)}`;
}

export function unreachedWork({ kind, file, line }: WorkSite): string {
  return `No story started the ${kind} at ${path.relative('.', file)}:${line}, so it was not judged. ${BY_HAND} give it the arguments or the steps that do.`;
}

export function doubtfulList(list: ShortList): string {
  const { file, listLine, isKey, doubts } = list;
  return `The ${isKey ? 'key' : 'list'} at ${path.relative('.', file)}:${listLine} lacks ${doubts.join(', ')}, and no story showed whether that matters. Add it, or if it is meant, write "// jooks-allow ${lawOf(list)}: why" above the hook or component.`;
}

export function trustingList({ file, listLine, lacks }: ShortList, { law, paragraphs }: Account): string {
  const [difference = ''] = paragraphs[1]!.trim().replace(/ +/g, ' ').split('\n');
  return `The list at ${path.relative('.', file)}:${listLine} lacks ${lacks.join(', ')}, which seems to be meant. It goes stale if a parent changes a prop (${difference}), and whether one does was not judged. Add it, or if none does, write "// jooks-allow ${law}: why" above the component.`;
}

export const lawOf = ({ isKey }: ShortList): string => (isKey ? 'keys' : 'dependencies');

export function whatWasLeftOut(all: Choices[], isErrorWaived: boolean): string {
  const sentence = (why: string, names: string[]): string =>
    names.length ? `Left out, since ${why}: ${[...new Set(names)].join(', ')}.` : '';
  return [
    sentence(
      'they cannot be compared',
      all.flatMap(({ leftOut }) => leftOut),
    ),
    sentence(
      'a library throws once the wrapper has unmounted',
      !isErrorWaived && all.some(({ laws }) => laws.errors === false) ? ['the law errors'] : [],
    ),
    sentence(
      'there are too many to play',
      all.flatMap(({ unplayed }) => unplayed),
    ),
  ]
    .filter(Boolean)
    .join(' ');
}

export function untriedAction(name: string, failure: Attempt | undefined): string {
  const why = failure ? explain(failure) : `its arguments are too large to guess. ${BY_HAND} add it to the actions.`;
  return `Its ${name} could not be called: ${why} The laws hold for the rest.`;
}

/** The files that exist among those that `text` names, the runner's own aside. */
function filesIn(text: string): string[] {
  const isRunners = /[\\/]node_modules[\\/](@?jest|@?vite|ts-jest|babel-|@babel|jooks)|jooks-scan-/;
  return [...text.matchAll(/(?:^|[( ]|file:\/\/)((?:\/|[A-Z]:\\)[^\n:]*\.\w+)/gm)]
    .map((match) => match[1]!)
    .filter((file) => !isRunners.test(file) && existsSync(file));
}

/** The error, and unless that names it, the module in which it came: the first in its stack. */
export function loadingFailure(error: unknown): string {
  const { stack = '', id = '' } = Object(error) as { stack?: string; id?: string };
  const text = quoted(error);
  const [module] = filesIn(text).length ? [] : filesIn(`${id}\n${stack}`);
  return module ? `${path.relative('.', module)} fails with ${text}` : text;
}
