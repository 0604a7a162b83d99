import { useEffect, useState } from 'react';

export type Search = (query: string) => Promise<string[]>;

/** Has a bug on purpose: an old answer can arrive last. */
export function useSearch(query: string, search: Search): string[] {
  const [found, setFound] = useState<string[]>([]);
  useEffect(() => {
    search(query).then(setFound);
  }, [query, search]);
  return found;
}

export function useFixedSearch(query: string, search: Search): string[] {
  const [found, setFound] = useState<string[]>([]);
  useEffect(() => {
    let isWanted = true;
    search(query).then((answer) => isWanted && setFound(answer));
    return () => {
      isWanted = false;
    };
  }, [query, search]);
  return found;
}
