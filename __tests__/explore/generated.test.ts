// `npm run test:verdicts` does the same for many more.
import { shareOf } from '../support/share';
import { tally } from './tally';

const PAIRS = shareOf(60);

it('no broken hook passes, no sound one is blamed, and few are refused', async () => {
  const { missed, blamed, refused } = await tally(PAIRS, 1);
  expect([missed, blamed]).toEqual([[], []]);
  expect(refused.length).toBeLessThan(0.02 * 2 * PAIRS);
}, 300_000);
