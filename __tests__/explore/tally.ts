import fc from 'fast-check';
import { explore } from 'jooks/explore';
import { BUGS, build, designs } from './generator';

// Node has no frames. The explorer puts its own in their place.
globalThis.requestAnimationFrame = globalThis.cancelAnimationFrame = () => 0;

const lawsBrokenBy = (design, bug) =>
  explore(...build(design, bug)).then(
    () => [],
    (error) => error.findings?.map(({ law }) => law) ?? { refusal: error.message },
  );

/** Explores generated pairs of a sound hook and a broken one, and lists each verdict that is not the right one. */
export async function tally(pairs, seed) {
  const wrong = { missed: [], blamed: [], refused: [] };
  for (const design of fc.sample(designs, { seed, numRuns: pairs, unbiased: true })) {
    const [sound, broken] = [await lawsBrokenBy(design), await lawsBrokenBy(design, design.bug)];
    for (const { refusal } of [sound, broken]) if (refusal) wrong.refused.push({ design, refusal });
    if (sound.length) wrong.blamed.push({ design, sound });
    if (!broken.refusal && !broken.includes(BUGS[design.bug])) wrong.missed.push({ design, broken });
  }
  return wrong;
}
