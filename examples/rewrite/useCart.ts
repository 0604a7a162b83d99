import { useReducer, useState } from 'react';

export function useCart(start: string[]) {
  const [items, setItems] = useState(start);
  return { items, add: (item: string) => setItems((last) => [...last, item]) };
}

/** A rewrite that puts a new item first, by mistake. */
export function useHastyCart(start: string[]) {
  const [items, add] = useReducer((last: string[], item: string) => [item, ...last], start);
  return { items, add: (item: string) => add(item) };
}

export function useRewrittenCart(start: string[]) {
  const [items, add] = useReducer((last: string[], item: string) => last.concat(item), start);
  return { items, add: (item: string) => add(item) };
}
