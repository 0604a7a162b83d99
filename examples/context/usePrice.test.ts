import init from 'jooks';
import { Currency, usePrice } from './usePrice';

const jooks = init(usePrice, { live: true });

it('follows the currency', () => {
  expect(jooks.run(5)).toBe('$5.00');
  jooks.setContext(Currency, 'EUR');
  expect(jooks.current).toBe('€5.00');
});
