// Expressions, laid out as Prettier would by default. A project's own Prettier, if it has one, gets the last word.

export type Code =
  | string
  | { list: Code[]; open: string; close: string; isSpaced?: boolean; isBroken?: boolean }
  | { parts: Code[] }
  | { parameters: string; body: Code };

const WIDTH = 80;

export const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** Whatever is in it stays text. It takes the quotes that need fewer escapes. */
export function literal(value: unknown): string {
  const json = JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  if (typeof value !== 'string' || value.split('"').length <= value.split("'").length) return json;
  const requoted = json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part));
  return `'${requoted}'`;
}

export const joined = (...parts: Code[]): Code => ({ parts });
export const array = (list: Code[]): Code => ({ list, open: '[', close: ']' });
export const call = (callee: string, list: Code[]): Code => ({ list, open: `${callee}(`, close: ')' });

export function object(fields: Array<[string, Code]>, isBroken = false): Code {
  // Written any other way, this key would set the prototype.
  const keyOf = (key: string): string =>
    key === '__proto__' ? `[${literal(key)}]` : isIdentifier(key) ? key : literal(key);
  const list = fields.map(([key, value]) => (value === key ? key : joined(`${keyOf(key)}: `, value)));
  return { list, open: '{', close: '}', isSpaced: true, isBroken: isBroken && list.length > 0 };
}

export function arrow(parameters: string, body: Code): Code {
  return { parameters, body: flat(body).startsWith('{') ? joined('(', body, ')') : body };
}

export const block = (statements: string[]): Code =>
  `{\n${statements.map((statement) => `  ${statement}\n`).join('')}}`;

export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if ('parts' in code) return code.parts.map(flat).join('');
  if ('body' in code) return `${code.parameters} => ${flat(code.body)}`;
  const space = code.isSpaced && code.list.length ? ' ' : '';
  return `${code.open}${space}${code.list.map(flat).join(', ')}${space}${code.close}`;
}

function mustBreak(code: Code): boolean {
  if (typeof code === 'string') return code.includes('\n');
  if ('parts' in code) return code.parts.some(mustBreak);
  if ('body' in code) return mustBreak(code.body);
  const isTable =
    code.open === '[' &&
    code.list.length > 1 &&
    code.list.every(
      (item) => typeof item === 'object' && 'list' in item && item.list.length > 1 && !item.open.endsWith('('),
    );
  return !!code.isBroken || isTable || code.list.some(mustBreak);
}

const startsBracket = (code: Code): boolean =>
  /^(\(?\{|\[)/.test(flat(code)) && !(typeof code === 'object' && 'body' in code);
const lastLineLength = (text: string, column: number): number =>
  text.includes('\n') ? text.length - text.lastIndexOf('\n') - 1 : column + text.length;

/** `column` is where it starts, and `after` is how much must follow it on its last line. */
export function print(code: Code, indent = '', column = indent.length, after = 1): string {
  if (typeof code === 'string') return code.replaceAll('\n', `\n${indent}`);
  if (!mustBreak(code) && column + flat(code).length + after <= WIDTH) return flat(code);
  const inner = `${indent}  `;
  if ('parts' in code) {
    return code.parts.reduce<string>((text, part, index) => {
      const rest = code.parts
        .slice(index + 1)
        .map(flat)
        .join('').length;
      return text + print(part, indent, lastLineLength(text, column), rest + after);
    }, '');
  }
  if ('body' in code) {
    const head = `${code.parameters} =>`;
    return startsBracket(code.body)
      ? `${head} ${print(code.body, indent, column + head.length + 1, after)}`
      : `${head}\n${inner}${print(code.body, inner, inner.length, after)}`;
  }
  const { open, close, list } = code;
  const last = list.at(-1);
  if (last === undefined) return flat(code);
  // A last argument that is an object, an array or a function stays on the line of the call, if all before it fit.
  const head =
    open +
    list
      .slice(0, -1)
      .map((each) => `${flat(each)}, `)
      .join('');
  const hugs =
    open.endsWith('(') &&
    typeof last === 'object' &&
    startsBracket('body' in last ? last.body : last) &&
    !('parts' in last);
  if (hugs && !list.slice(0, -1).some(mustBreak)) {
    const hugged = head + print(last, indent, column + head.length, after + 1) + close;
    if (column + hugged.split('\n')[0]!.length <= WIDTH) return hugged;
  }
  return `${open}\n${list.map((item) => `${inner}${print(item, inner)},\n`).join('')}${indent}${close}`;
}
