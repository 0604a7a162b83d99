// What the functions in some data return, such as the cells of a table's columns. Only a child would call them.
import { isHandlerName, isObject, isThenable, noop } from '../../core';
import { pathTo, type Reader } from './content';
import { standIns } from './stand-in';

type Callable = (...args: unknown[]) => unknown;

const CALLED = '(…)';
const DEEPEST = 6;
const MOST_FUNCTIONS = 50;

/** Those in lists and plain objects, with no getter called. Handlers, components and hooks are left out. */
function functionsIn(value: unknown, path: string, depth: number): Array<[string, Callable]> {
  if (typeof value === 'function') return [[path, value as Callable]];
  if (depth === DEEPEST || !isObject(value) || '$$typeof' in value) return [];
  if (!Array.isArray(value) && value.constructor?.name !== 'Object') return [];
  return Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([key]) => !isHandlerName(key) && !/^(use)?[A-Z]/.test(key))
    .flatMap(([key, part]) => functionsIn(part.value, pathTo(path, key), depth + 1));
}

/** The call that gave what is at `path`, if one did. */
export const callAt = (path: string): string | undefined =>
  path.includes(CALLED) ? path.slice(0, path.indexOf(CALLED) + CALLED.length) : undefined;

/** Calls them now, and gives what reads each outcome. One that throws, or only starts something, adds nothing. */
export function readReturned(top: string, data: unknown): Array<(reader: Reader) => unknown> {
  return functionsIn(data, top, 0)
    .slice(0, MOST_FUNCTIONS)
    .flatMap(([path, callable]) => {
      try {
        const returned = callable(...standIns());
        if (!isThenable(returned)) return [(reader: Reader) => reader.read(path + CALLED, returned)];
        returned.then(undefined, noop);
      } catch {
        // It needs more of its arguments than that.
      }
      return [];
    });
}
