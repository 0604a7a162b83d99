// Code as plain data, so that it can be sent to a trial, asked which names it uses, and printed with or without types.

export type Code =
  | string
  /** Something that is declared or imported elsewhere in the test. */
  | { name: string }
  /** Text that only TypeScript gets. */
  | { types: string }
  /** A guessed argument, which is cast if the test does not type-check otherwise. */
  | { argument: Code }
  | { list: Code[]; open: Code; close: string; isSpaced?: boolean; isBroken?: boolean }
  | { parts: Code[] }
  /** `head` is all that comes before the body, an arrow included. */
  | { head: Code; body: Code }
  | { statements: Code[] };

/** `cast` is TypeScript in which every guessed argument is cast. */
export type Language = 'javascript' | 'typescript' | 'cast';

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

/** Whatever is in it stays text. It takes the quotes that need fewer escapes. */
export function literal(value: unknown): string {
  const json = JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  if (typeof value !== 'string' || value.split('"').length <= value.split("'").length) return json;
  const requoted = json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part));
  return `'${requoted}'`;
}

export const named = (name: string): Code => ({ name });
export const joined = (...parts: Code[]): Code => ({ parts });
export const array = (list: Code[]): Code => ({ list, open: '[', close: ']' });
export const call = (callee: Code, list: Code[]): Code => ({ list, open: joined(callee, '('), close: ')' });
export const block = (statements: Code[]): Code => ({ statements });

/** For a value that is not all that its type asks for. */
export const loose = (code: Code): Code => joined(code, { types: ' as never' });

/** The code that reads `key` of `owner`. */
export function member(owner: string, key: string, isNullable = false): string {
  if (isIdentifier(key)) return `${owner}${isNullable ? '?.' : '.'}${key}`;
  return `${owner}${isNullable ? '?.' : ''}[${/^(0|[1-9]\d*)$/.test(key) ? key : literal(key)}]`;
}

function keyOf(key: string): string {
  // Written any other way, this key would set the prototype.
  if (key === '__proto__') return `[${literal(key)}]`;
  return isIdentifier(key) ? key : literal(key);
}

export const field = (key: string, value: Code): Code =>
  typeof value === 'object' && 'name' in value && value.name === key ? value : joined(`${keyOf(key)}: `, value);

export const braces = (list: Code[], isBroken = false): Code => ({
  list,
  open: '{',
  close: '}',
  isSpaced: true,
  isBroken: isBroken && list.length > 0,
});

export const object = (fields: Array<[string, Code]>, isBroken = false): Code =>
  braces(
    fields.map(([key, value]) => field(key, value)),
    isBroken,
  );

export function arrow(parameters: Code, body: Code): Code {
  const isBlock = typeof body === 'object' && 'statements' in body;
  return {
    head: joined(parameters, ' =>'),
    body: !isBlock && flat(body).startsWith('{') ? joined('(', body, ')') : body,
  };
}

export const asyncFunction = (name: string, parameters: Code, returned: Code): Code => ({
  head: joined(`async function ${name}`, parameters),
  body: block([joined('return ', returned)]),
});

/** On one line. */
export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if ('name' in code) return code.name;
  if ('types' in code) return code.types;
  if ('argument' in code) return flat(code.argument);
  if ('parts' in code) return code.parts.map(flat).join('');
  if ('body' in code) return `${flat(code.head)} ${flat(code.body)}`;
  if ('statements' in code) return `{ ${code.statements.map((statement) => `${flat(statement)}; `).join('')}}`;
  const space = code.isSpaced && code.list.length ? ' ' : '';
  return `${flat(code.open)}${space}${code.list.map(flat).join(', ')}${space}${code.close}`;
}

function withParts(code: Code, change: (part: Code) => Code): Code {
  if (typeof code === 'string' || 'name' in code || 'types' in code) return code;
  if ('argument' in code) return { argument: change(code.argument) };
  if ('parts' in code) return { parts: code.parts.map(change) };
  if ('body' in code) return { head: change(code.head), body: change(code.body) };
  if ('statements' in code) return { statements: code.statements.map(change) };
  return { ...code, open: change(code.open), list: code.list.map(change) };
}

export function inLanguage(code: Code, language: Language): Code {
  if (typeof code === 'string') return code;
  if ('types' in code) return language === 'javascript' ? '' : code.types;
  if ('argument' in code) return inLanguage(language === 'cast' ? loose(code.argument) : code.argument, language);
  return withParts(code, (part) => inLanguage(part, language));
}

export function namesIn(...codes: Code[]): Set<string> {
  const names = new Set<string>();
  function visit(code: Code): Code {
    if (typeof code === 'object' && 'name' in code) names.add(code.name);
    return withParts(code, visit);
  }
  codes.forEach(visit);
  return names;
}

/** With each of these names replaced by its value. */
export function withValues(code: Code, values: Array<[name: string, value: Code]>): Code {
  const value = typeof code === 'object' && 'name' in code && values.find(([name]) => name === code.name)?.[1];
  return value ? withValues(value, values) : withParts(code, (part) => withValues(part, values));
}
