// Arguments for a function that only a child would call.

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

export const standIns = (): unknown[] => [anything(), anything(), anything()];
