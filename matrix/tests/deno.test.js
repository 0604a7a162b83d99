import { Jooks } from 'jooks';
import { same, useCounter } from './suite.js';

globalThis.Deno.test('runs a hook with no runner hooks', async () => {
  const jooks = new Jooks(useCounter, { live: true });
  jooks.run().increment();
  same(await jooks.until(({ count }) => count), 1);
  jooks.cleanup();
});
