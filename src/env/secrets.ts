// Reports end up in logs and annotations, which more people can read than the environment.

const SECRET_NAME = /auth|cookie|credential|dsn|key|passw|private|secret|session|signature|token/i;
/** The tools' own, which hold words that any report may have, such as a branch's name. */
const PUBLIC_NAME = /^(npm_|GITHUB_|RUNNER_|NODE_ENV$|MODE$|USER(NAME)?$|LOGNAME$)/i;
const PATH = /^([\\/]|[A-Za-z]:\\)/;
const SHORTEST = { ofSecretName: 4, ofAny: 8 };
const CUT = '…';

function isSecret(name: string, value: string): boolean {
  if (SECRET_NAME.test(name)) return value.length >= SHORTEST.ofSecretName && !/^(true|false)$/.test(value);
  return value.length >= SHORTEST.ofAny && !PUBLIC_NAME.test(name) && !PATH.test(value);
}

/** As it is, and as it stands in JSON, in a URL and in a query. */
function spellingsOf(value: string): string[] {
  const inQuery = String(new URLSearchParams({ q: value })).slice('q='.length);
  return [...new Set([value, JSON.stringify(value).slice(1, -1), encodeURIComponent(value.toWellFormed()), inQuery])];
}

/** A long value is printed cut short, and may then end in the start of a secret. */
function maskCutEnd(part: string, secret: string, mask: string): string {
  for (let length = secret.length - 1; length >= SHORTEST.ofSecretName; length--)
    if (part.endsWith(secret.slice(0, length))) return part.slice(0, -length) + mask;
  return part;
}

/** Gives what puts `$NAME` in the place of each value from the environment. */
export function masking(variables: object = globalThis.process?.env ?? {}): (text: string) => string {
  let entries: Array<[string, unknown]>;
  try {
    entries = Object.entries(variables);
  } catch {
    // Deno may not let the environment be read, by the hook either.
    return (text) => text;
  }
  const secrets = entries
    .filter((entry): entry is [string, string] => typeof entry[1] === 'string' && isSecret(entry[0], entry[1]))
    .flatMap(([name, value]) => spellingsOf(value).map((spelling) => ({ spelling, mask: `$${name}` })))
    .sort((a, b) => b.spelling.length - a.spelling.length);
  return (text) =>
    secrets.reduce((masked, { spelling, mask }) => {
      const parts = masked.split(spelling).join(mask).split(CUT);
      return parts.map((part, at) => (at < parts.length - 1 ? maskCutEnd(part, spelling, mask) : part)).join(CUT);
    }, text);
}

export const maskSecrets = (text: string, variables?: object): string => masking(variables)(text);

/** A number that tells one text from most others, and nothing of what is in it. */
export const digestOf = (text: string): number =>
  [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 997, 0) + 1;

/** A header's value as it may be printed. Two credentials still differ. */
export const maskHeader = (name: string, value: string): string =>
  SECRET_NAME.test(name) ? `***${digestOf(value)}` : value;
