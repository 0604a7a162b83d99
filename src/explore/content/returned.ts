// What the functions in some data return, such as the cells of a table's columns. Only a child would call them.
import { isObject, isThenable, noop } from '../../core';
import { isHandlerName } from './paths';
import { pathTo, Reader } from './content';

type Callable = (...args: unknown[]) => unknown;

const CALLED = '(…)';
const DEEPEST = 6;
const MOST_FUNCTIONS = 50;
/** Ends a walk such as `while (node.parent)`. */
const MOST_READS = 1000;

/** Stands for any argument: each of its fields is itself, and so is what it returns. */
function anything(): unknown {
  let reads = 0;
  const value: unknown = new Proxy(() => value, {
    get(_, key) {
      if (++reads > MOST_READS) throw new RangeError('The argument has no end');
      if (key === Symbol.toPrimitive || key === 'toJSON') return () => '…';
      if (key === Symbol.iterator) return () => [value].values();
      return key === 'then' || typeof key === 'symbol' ? undefined : value;
    },
  });
  return value;
}

/** Those in lists and plain objects, but for handlers, components and hooks. */
function functionsIn(value: unknown, path: string, depth: number): Array<[string, Callable]> {
  if (typeof value === 'function') return [[path, value as Callable]];
  if (!isObject(value) || depth === DEEPEST || '$$typeof' in value) return [];
  if (!Array.isArray(value) && value.constructor?.name !== 'Object') return [];
  return Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([key]) => !isHandlerName(key) && !/^(use)?[A-Z]/.test(key))
    .flatMap(([key, part]) => functionsIn(part.value, pathTo(path, key), depth + 1));
}

/** The call that gave what is at `path`. */
export const callAt = (path: string): string => path.slice(0, path.indexOf(CALLED) + CALLED.length);

/** One that throws, or only starts something, adds nothing. */
export function returnedBy(data: unknown): Reader {
  const reader = new Reader();
  for (const [path, callable] of functionsIn(data, 'memo', 0).slice(0, MOST_FUNCTIONS)) {
    try {
      const returned = callable(anything(), anything(), anything());
      if (isThenable(returned)) returned.then(undefined, noop);
      else reader.read(path + CALLED, returned);
    } catch {
      // It needs more of its arguments than that.
    }
  }
  return reader;
}
