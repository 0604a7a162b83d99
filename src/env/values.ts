// In Jest's sandbox each read of a global is a call into C++, so the hot path uses these.
export const { is } = Object;
export const { isArray } = Array;

// Cut from an array of objects, so that V8 sees it as the same kind of array as those it stands in for.
export const NONE: readonly never[] = [{} as never].slice(1);

/** The arrays of `map` change kind once V8 has compiled its caller, and all that reads them is then compiled again. */
export function mapped<Item, Result>(items: readonly Item[], resultOf: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  for (const item of items) results.push(resultOf(item));
  return results;
}

export function noop(): void {}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

export function shallowEqual(a: unknown, b: unknown): boolean {
  if (is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && is(a[key], b[key]));
}

let equals: typeof import('fast-equals') | undefined;

export function deepEqual(a: unknown, b: unknown): boolean {
  // Loaded on first use: most test files never compare by content.
  equals ??= require('fast-equals') as typeof import('fast-equals');
  return equals.circularDeepEqual(a, b);
}
