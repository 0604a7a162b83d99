import { expect, it, vi } from 'vitest';

vi.useFakeTimers();
const { Jooks } = await import('jooks');

it('waits on a clock that was faked before the import, and on the real one after', async () => {
  const jooks = new Jooks(() => 1);
  await expect(jooks.waitFor(() => false)).rejects.toThrow('Timed out in waitFor');
  vi.useRealTimers();
  expect(await jooks.wait(5)).toBe(1);
});
