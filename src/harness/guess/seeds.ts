// The pairs of seeds from which the calls that change one thing at a time are guessed.
import { literal } from '../plan/code';
import type { Seed } from './by-name';
import type { Compared } from './constants';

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

/** For code that parses a text: these are JSON, dates and numbers all at once. Their dates are past, unlike the others'. */
export function parsableSeeds(constants: ReadonlyMap<string, unknown>): [Seed, Seed] {
  const [first, other] = seedsOf(['2020', '2021'], true, constants);
  return [
    { ...first, year: 2020 },
    { ...other, year: 2021 },
  ];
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

/** For code that groups a list's items by a text, or that tells a type's fixed values apart by their kind. */
export function groupedSeeds(): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  return [
    { ...first, second: { ...first, number: '3', index: 1 } },
    { ...other, isLast: true, second: { ...other, number: '4', index: 0 } },
  ];
}

/** A search for a guessed text finds nothing in any data. Other code may wait for a text to be empty. */
export function unfilteredSeeds(mentioned: ReadonlySet<string>, compared: Compared[]): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  const searches = [...mentioned].filter((name) => /search|query|filter/i.test(name));
  const awaited = compared.filter(([, value]) => value === '').map(([name]) => name);
  return [{ ...first, constants: new Map([...searches, ...awaited].map((name) => [name, ''])) }, other];
}

/** For code that waits for a list to be empty, or that takes a number for a share of one. */
export function sparseSeeds(constants: ReadonlyMap<string, unknown>): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  return [
    { ...first, number: '0.25', hasEmptyLists: true, constants },
    { ...other, number: '0.5' },
  ];
}

/** For code that does its work once, when all its flags are on. Only those with these names start off. */
export function lateFlagSeeds(names: ReadonlySet<string>): [Seed, Seed] {
  const [first, other] = variedSeeds(true);
  const all = (isOn: boolean): Map<string, boolean> => new Map([...names].map((name) => [name, isOn]));
  return [
    { ...first, constants: all(false) },
    { ...other, constants: all(true) },
  ];
}
