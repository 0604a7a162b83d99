// What the functions in some data return, such as the cells of a table's columns. Only a child would call them.
import { isThenable, noop } from '../../core';
import { isHandlerName } from './paths';
import { pathTo, Reader } from './content';
import { plainParts, standIns, type Fields } from './stand-in';

type Callable = (...args: unknown[]) => unknown;

const CALLED = '(…)';
const DEEPEST = 6;
const MOST_FUNCTIONS = 50;

/** Those in lists and plain objects, but for handlers, components and hooks. */
function functionsIn(value: unknown, path: string, depth: number): Array<[string, Callable]> {
  if (typeof value === 'function') return [[path, value as Callable]];
  if (depth === DEEPEST) return [];
  return plainParts(value)
    .filter(([key]) => !isHandlerName(key) && !/^(use)?[A-Z]/.test(key))
    .flatMap(([key, part]) => functionsIn(part, pathTo(path, key), depth + 1));
}

/** The call that gave what is at `path`. */
export const callAt = (path: string): string => path.slice(0, path.indexOf(CALLED) + CALLED.length);

/** One that throws, or only starts something, adds nothing. */
export function returnedBy(data: unknown, known?: Fields): Reader {
  const reader = new Reader();
  for (const [path, callable] of functionsIn(data, 'memo', 0).slice(0, MOST_FUNCTIONS)) {
    try {
      const returned = callable(...standIns(known));
      if (isThenable(returned)) returned.then(undefined, noop);
      else reader.read(path + CALLED, returned);
    } catch {
      // It needs more of its arguments than that.
    }
  }
  return reader;
}
