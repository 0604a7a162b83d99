// `npm test` runs a seeded share of the slowest suites. With ALL_TESTS=1, as in CI, it runs the whole of each.
import fc from 'fast-check';

const SHARE = process.env.ALL_TESTS ? 1 : 1 / 5;

export const shareOf = (count) => Math.ceil(count * SHARE);

export function someOf(cases) {
  const length = shareOf(cases.length);
  return fc.sample(fc.subarray(cases, { minLength: length, maxLength: length }), { seed: 1, numRuns: 1 })[0];
}
