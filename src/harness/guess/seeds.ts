// The pairs of seeds from which the calls that change one thing at a time are guessed.
import { literal } from '../plan/code';
import type { Seed } from './by-name';

function seedsOf([a, b]: [string, string], isOn: boolean, constants?: ReadonlyMap<string, unknown>): [Seed, Seed] {
  return [
    { text: literal(a), otherKeys: [literal(b)], number: '1', index: 0, isOn, constants },
    { text: literal(b), otherKeys: [literal(a), literal('delta')], number: '2', index: 1, isOn: !isOn },
  ];
}

/** Text that is long enough for a search to start. */
export function variedSeeds(isOn: boolean, constants?: ReadonlyMap<string, unknown>): [Seed, Seed] {
  const repeats = constants ? 5 : 1;
  return seedsOf(['alpha'.repeat(repeats), 'bravo'.repeat(repeats)], isOn, constants);
}

/** For code that waits for more than one item, or that does nothing in the first of a type's fixed values. */
export function fullerSeeds(): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  const second: Seed = { text: literal('charlie'), number: '3', index: 0, isOn: true };
  return [
    { ...first, index: 1, second },
    { ...other, index: 0, second: { ...second, index: 1 } },
  ];
}

/** A search for a guessed text finds nothing in any data, and some code waits for a text to be empty. */
export function emptySeeds(): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  return [{ ...first, text: '""' }, other];
}
