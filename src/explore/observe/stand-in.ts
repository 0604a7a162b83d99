// Arguments for a function that only a child would call.
import { isObject } from '../../core';

/** Ends a walk such as `while (node.parent)`. */
const MOST_READS = 1000;
const DEEPEST = 6;
const MOST_VISITED = 2000;

export type Fields = ReadonlyMap<unknown, unknown>;

/** Stands for any argument: each of its fields is itself, but for the `known` ones, and so is what it returns. */
function anything(known: Fields): unknown {
  let reads = 0;
  const value: unknown = new Proxy(() => value, {
    get(_, key) {
      if (++reads > MOST_READS) throw new RangeError('The argument has no end');
      if (key === Symbol.toPrimitive || key === 'toJSON') return () => '…';
      if (key === Symbol.iterator) return () => [value].values();
      return key === 'then' || typeof key === 'symbol' ? undefined : (known.get(key) ?? value);
    },
  });
  return value;
}

export const standIns = (known: Fields = new Map()): unknown[] => [anything(known), anything(known), anything(known)];

/** The parts of a list or a plain object, with no getter called. An element has none. */
export function plainParts(value: unknown): Array<[key: string, part: unknown]> {
  if (!isObject(value) || '$$typeof' in value) return [];
  if (!Array.isArray(value) && value.constructor?.name !== 'Object') return [];
  return Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, part]) => [key, part.value]);
}

/** By name, the first text or number that the records of a list in `data` have. A row with these is found in that data. */
export function fieldsOfRecords(data: unknown[]): Fields {
  const fields = new Map<string, unknown>();
  const depths = new Map(data.map((value): [unknown, number] => [value, 0]));
  for (const [value, depth] of depths) {
    if (depths.size > MOST_VISITED) break;
    for (const [key, part] of Array.isArray(value) ? plainParts(value[0]) : [])
      if (!fields.has(key) && (typeof part === 'string' || typeof part === 'number')) fields.set(key, part);
    for (const [, part] of depth < DEEPEST ? plainParts(value) : [])
      if (isObject(part) && !depths.has(part)) depths.set(part, depth + 1);
  }
  return fields;
}
