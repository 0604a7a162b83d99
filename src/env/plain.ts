export const MOST_TEXT = 60;

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

const CONTROL = /[\p{Cc}\u2028\u2029]/u;
const CONTROLS = new RegExp(CONTROL, 'gu');
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Text with no line break or terminal escape left in it. In a path on Windows, `\n` would read as a folder. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The same for a value, cut short, with line breaks and tabs as they are written in code. */
export function plain(text: string, most: number = MOST_TEXT): string {
  const short = shorten(text, most);
  if (!CONTROL.test(short)) return short;
  return escapeControls(short.replace(/[\n\r\t]/g, (character) => SHORT_ESCAPES[character]!));
}

const MOST_QUOTED = 200;

/** The first line of an error's message, in quotes. */
export function quoted(error: unknown): string {
  const text = String((error as Partial<Error> | undefined)?.message ?? error);
  const [line = ''] = text
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .trim()
    .split('\n');
  return JSON.stringify(shorten(line, MOST_QUOTED));
}
