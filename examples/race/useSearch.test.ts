import { explore, later } from 'jooks/explore';
import { useFixedSearch, useSearch } from './useSearch';

const search = later(async (query: string) => [`${query}!`]);

it('finds the race', async () => {
  await expect(explore((query) => useSearch(query, search), { inputs: ['a', 'b'] })).rejects
    .toThrowErrorMatchingInlineSnapshot(`
   "The result depends on the order of events (law "order").

     mount with "a"   starts search("a")
     input "b"        starts search("b")
     resolve search("b")
     then, to rest:   resolve search("a")

     ends as    ["a!"]
     in order   ["b!"]

   found (useState #0) was last set from search("a"), started at examples/race/useSearch.ts:9 by useEffect #1, which has no cleanup.
   found (useState #0) is in useSearch at examples/race/useSearch.ts:7.
   useEffect #1 is in useSearch at examples/race/useSearch.ts:8, and depends on [query, search].
   Replay with { replay: ['input "b"', 'resolve search("b")'] }.
   If this is intended: { laws: { order: false } }."
  `);
});

it('holds in every order once it is fixed', () =>
  explore((query) => useFixedSearch(query, search), { inputs: ['a', 'b'] }));
