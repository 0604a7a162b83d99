import init from 'jooks';
import { usePage } from './usePage';

const jooks = init(usePage, { live: true });
const letters = ['a', 'b', 'c'];

it('slices again only when an argument changes', () => {
  const first = jooks.run(letters, 0);
  expect(jooks.run(letters, 0)).toBe(first);
  expect(jooks.run(letters, 1)).toEqual(['c']);
});
