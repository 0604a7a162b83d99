import init from 'jooks';
import { useDebounced } from './useDebounced';

jest.useFakeTimers();

const jooks = init(useDebounced, { live: true });

it('waits for a pause', async () => {
  jooks.run('a', 300);
  jooks.run('ab', 300);
  expect(await jooks.wait(299)).toBe('a');
  expect(await jooks.wait(1)).toBe('ab');
});
