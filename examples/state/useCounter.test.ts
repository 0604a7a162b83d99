import init from 'jooks';
import { useCounter } from './useCounter';

const jooks = init(useCounter, { live: true });

it('counts', () => {
  jooks.run(5).increment();
  expect(jooks.current.count).toBe(6);
});
