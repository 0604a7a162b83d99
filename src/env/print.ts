import { MOST_TEXT, plain, shorten } from './plain';
import { deepEqual, isArray, isObject } from './values';

export { plain };

// Not a library's job: the kept ones call getters, `toJSON` or `inspect`, and printing must run no user code.

const MOST_ITEMS = 5;
const MOST_DEPTH = 2;
const MOST_IN_ALL = 160;

/** A value on one short line. Never throws. */
export function print(value: unknown): string {
  try {
    return shorten(printAt(value, []), MOST_IN_ALL);
  } catch {
    return '[unprintable]';
  }
}

function printAt(value: unknown, ancestors: unknown[]): string {
  if (typeof value === 'string') return plain(JSON.stringify(shorten(value, MOST_TEXT)), Infinity);
  if (typeof value === 'bigint') return plain(`${value}n`);
  if (typeof value === 'function') return `[Function${ownText(value, 'name', ' ')}]`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : plain(String(value));
  if (ancestors.includes(value)) return '[Circular]';

  const name = ownText(Object.getPrototypeOf(value)?.constructor ?? Object, 'name');
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date') return `Date(${Date.prototype.toJSON.call(value)})`;
  if (tag === 'RegExp') return plain(String(value));
  if (tag === 'Error') return `${name}(${ownText(value, 'message')})`;
  if (tag === 'Promise' || ArrayBuffer.isView(value)) return tag;
  if (ancestors.length >= MOST_DEPTH) return isArray(value) ? '[…]' : '{…}';

  const inside = [...ancestors, value];
  const item = (each: unknown): string => printAt(each, inside);
  const property = (key: string | number): string => {
    const descriptor = Object.getOwnPropertyDescriptor(value, key);
    return descriptor?.get ? '[Getter]' : item(descriptor?.value);
  };
  if (isArray(value)) return `[${list(value.keys(), value.length, property)}]`;
  if (tag === 'Set' || tag === 'Map') {
    const collection = value as unknown as Map<unknown, unknown>;
    const entry = ([key, each]: [unknown, unknown]): string =>
      tag === 'Set' ? item(key) : `${item(key)} => ${item(each)}`;
    return `${tag} {${list(collection.entries(), collection.size, entry)}}`;
  }
  const keys = Object.keys(value);
  const fields = list(keys, keys.length, (key) => `${plain(key)}: ${property(key)}`);
  return `${name === 'Object' || !name ? '' : `${name} `}${fields ? `{ ${fields} }` : '{}'}`;
}

function ownText(owner: object, key: string, prefix = ''): string {
  const text: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
  return typeof text === 'string' && text ? prefix + plain(text) : '';
}

function list<T>(items: Iterable<T>, size: number, printItem: (item: T) => string): string {
  const printed: string[] = [];
  for (const item of items) if (printed.push(printItem(item)) === MOST_ITEMS) break;
  if (size > MOST_ITEMS) printed.push(`… ${size - MOST_ITEMS} more`);
  return printed.join(', ');
}

/** Whether two values that are not the same object hold the same data. */
export function isEqualCopy(before: unknown, after: unknown): boolean {
  try {
    return isObject(before) && deepEqual(before, after);
  } catch {
    return false;
  }
}

export function printChange(before: unknown, after: unknown): string {
  if (isEqualCopy(before, after)) return `${print(after)} (equal in content, but a new object)`;
  if (typeof before === 'function' && typeof after === 'function') return `${print(after)} (a new function)`;
  return `${print(before)} → ${print(after)}`;
}
