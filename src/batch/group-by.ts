/** The items that have equal keys, in the order of each group's first. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Array<[Item, ...Item[]]> {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item) ?? null);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
