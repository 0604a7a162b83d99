import { diff } from 'jooks/explore';
import { useCart, useHastyCart, useRewrittenCart } from './useCart';

const options = { inputs: [['a']], actions: { add: (cart: ReturnType<typeof useCart>) => cart.add('b') } };

it('shows what a rewrite has changed', async () => {
  await expect(diff(useCart, useHastyCart, options)).rejects.toThrowErrorMatchingInlineSnapshot(`
   "The two hooks differ.

     mount with ["a"]
     action add
     result.items[0]
       was  "a"
       now  "b"
     result.items[1]
       was  "b"
       now  "a""
  `);
});

it('finds no difference once it is mended', async () => {
  expect(await diff(useCart, useRewrittenCart, options)).toMatchObject({ complete: true, leftOut: [] });
});
