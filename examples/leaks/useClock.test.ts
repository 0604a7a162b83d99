import init from 'jooks';
import { useClock } from './useClock';

const jooks = init(useClock, { live: true, detectLeaks: true });

it('is caught leaving its interval running', async () => {
  await jooks.mount();
  await expect(jooks.unmount()).rejects.toThrow(/setInterval\(…, 1000\) started at .*useClock\.ts:7/);
});
