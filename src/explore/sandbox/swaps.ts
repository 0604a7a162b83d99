export type Method = (...args: unknown[]) => unknown;

/** A value that takes the place of another for as long as the sandbox is entered. */
export type Swap = readonly [owner: object, key: PropertyKey, value: unknown];

function applySwap([owner, key, value]: Swap): () => void {
  const wasOwn = Object.hasOwn(owner, key);
  const fields = owner as Record<PropertyKey, unknown>;
  const original = fields[key];
  fields[key] = value;
  return () => {
    // The test may have put something of its own there since.
    if (fields[key] !== value) return;
    if (wasOwn) fields[key] = original;
    else delete fields[key];
  };
}

/** Returns what undoes them. */
export function applySwaps(swaps: Iterable<Swap>): () => void {
  const undo = [...swaps].map(applySwap).reverse();
  return () => undo.forEach((each) => each());
}

export const isInPlace = ([owner, key, value]: Swap): boolean => Reflect.get(owner, key) === value;

/** Sends the calls of a method, if there is one, through `around`. A spy keeps the fields by which it is known. */
export function* intercept(
  owner: object | undefined,
  key: string,
  around: (original: Method, self: unknown, args: unknown[]) => unknown,
): Generator<Swap> {
  const original = (owner as Record<string, unknown> | undefined)?.[key];
  if (typeof original === 'function') yield [owner!, key, new Proxy(original as Method, { apply: around })];
}
