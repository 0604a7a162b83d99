import { useMemo } from 'react';

export function usePage<Item>(items: Item[], page: number, size = 2): Item[] {
  return useMemo(() => items.slice(page * size, (page + 1) * size), [items, page, size]);
}
