// For a longer run: PAIRS=5000 SEED=2 npx jest explore/generated
import fc from 'fast-check';
import { explore } from 'jooks/explore';
import { BUGS, build, designs } from './generator';

const [pairs, seed] = [Number(process.env.PAIRS ?? 120), Number(process.env.SEED ?? 1)];

// Node has no frames. The explorer puts its own in their place.
globalThis.requestAnimationFrame = globalThis.cancelAnimationFrame = () => 0;

const lawsBrokenBy = (design, bug) =>
  explore(...build(design, bug)).then(
    () => [],
    (error) => error.findings?.map(({ law }) => law) ?? { refusal: error.message },
  );

it(
  'no broken hook passes, no sound one is blamed, and few are refused',
  async () => {
    const tally = { missed: [], blamed: [], refused: [] };
    for (const design of fc.sample(designs, { seed, numRuns: pairs, unbiased: true })) {
      const [sound, broken] = [await lawsBrokenBy(design), await lawsBrokenBy(design, design.bug)];
      for (const { refusal } of [sound, broken]) if (refusal) tally.refused.push({ design, refusal });
      if (sound.length) tally.blamed.push({ design, sound });
      if (!broken.refusal && !broken.includes(BUGS[design.bug])) tally.missed.push({ design, broken });
    }
    if (process.env.PAIRS) process.stdout.write(`${JSON.stringify({ pairs, seed, ...tally }, null, 1)}\n`);
    expect([tally.missed, tally.blamed]).toEqual([[], []]);
    expect(tally.refused.length).toBeLessThan(0.02 * 2 * pairs);
  },
  pairs * 2000,
);
