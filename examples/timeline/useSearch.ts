import { useEffect, useState } from 'react';

const FRUIT = ['apple', 'apricot', 'banana'];

export function useSearch(filter: { prefix: string }): string[] {
  const [matches, setMatches] = useState<string[]>([]);
  useEffect(() => setMatches(FRUIT.filter((name) => name.startsWith(filter.prefix))), [filter]);
  return matches;
}
