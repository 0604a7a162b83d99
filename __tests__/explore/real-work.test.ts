import { later } from 'jooks/explore';
import { randomBytes } from 'node:crypto';
import { use, useEffect, useState } from 'react';
import { sleep } from '../support/helpers';
import { REAL_WORK } from './answers';
import { racy, sound, verdictOf } from './hooks';

const real = { setTimeout, Date };
const never = () => new Promise(() => {});

afterEach(() => {
  jest.restoreAllMocks();
  expect({ setTimeout, Date }).toEqual(real);
});

describe.each(Object.keys(REAL_WORK))('%s', (kind) => {
  const load = (query) => REAL_WORK[kind]().then(() => query);

  it('is waited for inside later', async () => {
    expect([await verdictOf(racy(later(load))), await verdictOf(sound(later(load)))]).toEqual(['order', 'holds']);
  });

  it("is refused when it is the hook's own", async () => {
    expect(await verdictOf(sound(load))).toContain('refused: The hook waits for real work of its own');
  });

  it('is let be when nothing comes of it', async () => {
    expect(await verdictOf((query) => useEffect(() => void load(query), [query]))).toBe('holds');
  });
});

it('what follows real work is still on virtual time, while the rest of the process is not', async () => {
  const seen = new Set();
  const onlooker = setInterval(() => seen.add(setTimeout), 1);
  const load = later((query) =>
    REAL_WORK['a real timer']()
      .then(() => sleep(900))
      .then(() => query),
  );
  expect(await verdictOf(sound(load), { atRest: (answer, query) => answer === query })).toBe('holds');
  clearInterval(onlooker);
  expect([...seen]).toEqual([real.setTimeout]);
});

it('a race between calls that sleep on a timer needs no more steps', async () => {
  expect(await verdictOf(racy(later((query) => sleep(100).then(() => query))))).toBe('order');
});

it('a random id is no real work', async () => {
  expect(await verdictOf(() => useState(() => randomBytes(4).toString('hex'))[0].length)).toBe('holds');
});

it.each([
  ['a function that never answers', racy(later(never)), {}, 'never("a") did not finish in 3000 ms'],
  ['a function that sleeps past the horizon', racy(later(() => sleep(5000))), {}, 'raise "horizon"'],
  ['a reset that never ends', () => 0, { reset: never }, 'The option "reset" did not finish in 3000 ms'],
  [
    'a long timer that is not virtual',
    () => useEffect(() => clearTimeout.bind(null, real.setTimeout(never, 60_000)), []),
    {},
    'real work of its own',
  ],
  ['too many inputs', () => 0, { inputs: Array.from({ length: 1000 }, (_, n) => n) }, 'at most 256 inputs'],
  ['a hook that stays suspended', use.bind(null, never()), {}, 'no result in any run'],
])('refuses %s', async (_, hook, options, text) => expect(await verdictOf(hook, options)).toContain(text), 20_000);

it('atRest fails when there is no result to check', async () => {
  const promise = never();
  const atRest = () => true;
  expect(await verdictOf(() => use(promise), { atRest })).toBe('atRest');
  expect(await verdictOf((query) => query === 'b' && use(promise), { atRest })).toBe('atRest');
});

describe('the clock stays virtual', () => {
  const useDelayed = racy((query) => new Promise((resolve) => setTimeout(resolve, query === 'a' ? 500 : 100, query)));

  it('when reset restores a spy', async () => {
    jest.spyOn(globalThis, 'setTimeout');
    expect(await verdictOf(useDelayed, { reset: () => jest.restoreAllMocks() })).toBe('order');
  });

  it('and a spy that reset leaves is on real time afterwards', async () => {
    let left;
    expect(await verdictOf(useDelayed, { reset: () => (left = setTimeout) })).toBe('order');
    await new Promise((resolve) => left(resolve, 1));
  });
});
