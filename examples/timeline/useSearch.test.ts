import init from 'jooks';
import { useSearch } from './useSearch';

it('explains each render and effect', async () => {
  const jooks = init(useSearch);
  jooks.run({ prefix: 'ap' });
  await jooks.mount();
  jooks.run({ prefix: 'b' });
  await jooks.wait();
  expect(jooks.timeline()).toMatchInlineSnapshot(`
   "render 1 — first, with ({ prefix: "ap" })
   render 2 — nothing changed
     setup useEffect #1
   render 3 — useState #0: [] → ["apple", "apricot"]
   render 4 — argument 0: { prefix: "ap" } → { prefix: "b" }
   render 5 — nothing changed
     setup useEffect #1 — dependency 0: { prefix: "ap" } → { prefix: "b" }
   render 6 — useState #0: ["apple", "apricot"] → ["banana"]"
  `);
});

it('names the dependency behind a loop', async () => {
  const jooks = init(() => useSearch({ prefix: 'b' }));
  await expect(jooks.mount()).rejects.toThrowErrorMatchingInlineSnapshot(`
   "The hook did not settle in 1000 updates (maxUpdates).
   useEffect #1 in the hook runs after every render, because of dependency 0: { prefix: "b" } (equal in content, but a new object).
   Move that value out of the render or into useMemo. If the test passes it as an inline literal, hoist it or set deepDeps.

   Last events:
     render 999 — useState #0: ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)
     render 1000 — useState #0: ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)
     render 1001 — useState #0: ["banana"] (equal in content, but a new object)
       setup useEffect #1 — dependency 0: { prefix: "b" } (equal in content, but a new object)"
  `);
});
