// Lays code out as Prettier would by default. A project's own Prettier, if it has one, gets the last word.
import { flat, type Code } from './code';

const WIDTH = 80;

function mustBreak(code: Code): boolean {
  if (typeof code === 'string') return false;
  if ('statements' in code) return true;
  if ('parts' in code) return code.parts.some(mustBreak);
  if ('body' in code) return mustBreak(code.body);
  if (!('list' in code)) return false;
  const isTable =
    code.open === '[' &&
    code.list.length > 1 &&
    code.list.every((item) => typeof item === 'object' && 'list' in item && item.list.length > 1 && item.close !== ')');
  return !!code.isBroken || isTable || code.list.some(mustBreak);
}

const startsBracket = (code: Code): boolean =>
  /^(\(?\{|\[)/.test(flat(code)) && !(typeof code === 'object' && 'body' in code);
const lastLineLength = (text: string, column: number): number =>
  text.includes('\n') ? text.length - text.lastIndexOf('\n') - 1 : column + text.length;

/** `column` is where it starts, and `after` is how much must follow it on its last line. */
export function print(code: Code, indent = '', column = indent.length, after = 1): string {
  if (typeof code === 'string') return code;
  if (!mustBreak(code) && column + flat(code).length + after <= WIDTH) return flat(code);
  const inner = `${indent}  `;
  if ('statements' in code)
    return `{\n${code.statements.map((each) => `${inner}${print(each, inner)};\n`).join('')}${indent}}`;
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
    const head = flat(code.head);
    return startsBracket(code.body)
      ? `${head} ${print(code.body, indent, column + head.length + 1, after)}`
      : `${head}\n${inner}${print(code.body, inner, inner.length, after)}`;
  }
  if (!('list' in code)) return flat(code);
  const { close, list } = code;
  const open = flat(code.open);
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
