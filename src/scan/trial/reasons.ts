// Why a hook cannot be judged, and what to do about it.
import type { Outcome } from './attempt';

const MOST_QUOTED = 200;

function firstLine(text: string): string {
  const [line = ''] = text
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .trim()
    .split('\n');
  return line.length > MOST_QUOTED ? `${line.slice(0, MOST_QUOTED)}…` : line;
}

export const messageOf = (error: unknown): string =>
  firstLine(String((error as Partial<Error> | undefined)?.message ?? error));

const BY_HAND = 'Run with --write, and';

function remedyFor(text: string): string {
  if (/provider|context|router|within|inside|wrapped|client set|\bstore\b/i.test(text)) return 'Pass --wrapper.';
  if (/\b(window|document|localStorage|navigator) is not defined/.test(text)) return 'Install jsdom for your runner.';
  if (
    /is not defined|not implemented|is not a constructor|(window|document|navigator)\.[\w.]+ is not a function/i.test(
      text,
    )
  )
    return 'If that is a browser API, stub it in a set-up file.';
  return 'It may lack a provider (pass --wrapper) or a browser API (stub it), or a guess is wrong (run with --write, and correct it).';
}

/** A refusal has its own remedy. An error is quoted, and given one. */
export function explain({ findings, message = '', cause }: Outcome): string {
  if (message.startsWith('The hook called the real fetch'))
    return `It opens a connection. ${BY_HAND} mock the module that does.`;
  if (!findings.length && cause === undefined) return message;
  const text = cause === undefined ? firstLine(message.split('\n\n')[2] ?? message) : messageOf(cause);
  return `${JSON.stringify(text)}. ${remedyFor(text)}`;
}

export const untriedAction = (name: string, outcome: Outcome): string =>
  `Its ${name} could not be called: ${explain(outcome)} The laws hold for the rest.`;

export const NOTHING_TO_ORDER = `There was nothing to order: it takes nothing, returns no function, and starts no request or timer. ${BY_HAND} add the events that change it.`;
export const TOO_MANY_STORIES = `It has too many stories to play. ${BY_HAND} choose among its actions.`;
