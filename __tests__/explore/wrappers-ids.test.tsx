import { explore } from 'jooks/explore';
import { createContext, useContext, useId } from 'react';

const Ids = createContext([]);
const wrapper = ({ children }) => <Ids.Provider value={[useId(), useId()]}>{children}</Ids.Provider>;

it("uses a wrapper's ids again, but never the hook's own, and blames neither", async () => {
  const results = [];
  await explore(() => [useId(), ...useContext(Ids)], {
    wrapper,
    inputs: [1, 2, 3],
    atRest: (ids) => void results.push(ids),
  });
  const countAt = (index) => new Set(results.map((ids) => ids[index])).size;
  expect(results.filter((ids) => new Set(ids).size < 3)).toEqual([]);
  expect(countAt(0)).toBe(results.length);
  expect(countAt(1)).toBeLessThan(results.length);
});
