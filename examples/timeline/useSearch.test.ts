import init from 'jooks';
import { useSearch } from './useSearch';

it('explains each render and effect', () => {
  const jooks = init(useSearch, { live: true });
  jooks.run({ prefix: 'ap' });
  jooks.run({ prefix: 'b' });
  expect(jooks.timeline()).toMatchInlineSnapshot(`
   "render 1 — first, with ({ prefix: "ap" })
     setup useEffect #1
   render 2 — matches (useState #0): [] → ["apple", "apricot"]
   render 3 — argument 0: { prefix: "ap" } → { prefix: "b" }
     setup useEffect #1 — dependency 0: { prefix: "ap" } → { prefix: "b" }
   render 4 — matches (useState #0): ["apple", "apricot"] → ["banana"]

   matches (useState #0) is in useSearch at examples/timeline/useSearch.ts:6.
   useEffect #1 is in useSearch at examples/timeline/useSearch.ts:7, and depends on [filter]."
  `);
});

it('names the dependency behind a loop', async () => {
  const jooks = init(() => useSearch({ prefix: 'b' }), { live: true });
  await expect(jooks.mount()).rejects.toThrowErrorMatchingInlineSnapshot(`
   "The hook did not settle in 1000 updates (maxUpdates).
   useEffect #1 in the hook runs after every render, because of dependency 0: { prefix: "b" } (equal in content, but a new object).
   Move that value out of the render or into useMemo. If the test passes it as an inline literal, hoist it or set deepDeps.

   Last events:
     render 999 — matches (useState #0): ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)
     render 1000 — matches (useState #0): ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)
     render 1001 — matches (useState #0): ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)

   matches (useState #0) is in useSearch at examples/timeline/useSearch.ts:6.
   useEffect #1 is in useSearch at examples/timeline/useSearch.ts:7, and depends on [filter]."
  `);
});
