import { explore, later } from 'jooks/explore';
import { useEffect, useState } from 'react';
import { rejectionOf } from '../support/helpers';
import { ANSWERS } from './answers';
import { inputs, racy, sound, verdictOf } from './hooks';

it.each(Object.keys(ANSWERS))('answers that differ only in %s are told apart', async (kind) => {
  const load = later(ANSWERS[kind]);
  expect([await verdictOf(racy(load)), await verdictOf(sound(load))]).toEqual(['order', 'holds']);
});

class Closed {
  #text;
  constructor(text) {
    this.#text = text;
  }
  read() {
    return this.#text;
  }
}

const nested = (text, levels) => Array.from({ length: levels }).reduce((inner) => ({ inner }), text);

it.each([
  [
    'a private field with no getter',
    (text) => ({ held: new Closed(text) }),
    'result.held is a Closed, whose private field #text',
  ],
  ['a WeakMap', () => [new WeakMap()], 'result[0] is a WeakMap'],
  ['a stream', () => ({ body: new ReadableStream() }), 'result.body is a ReadableStream'],
  ['an iterator', (text) => [text].values(), 'result is a Array Iterator'],
  ['too many items', (text) => [...Array(100_000).fill(0), text], 'result has over 100000 items'],
  ['too many values', (text) => [Array(60_000).fill(0), Array(60_000).fill(0), text], 'after the first 100000 values'],
  ['too many bytes', () => new ArrayBuffer(11_000_000), 'result has over 10000000 bytes'],
  ['too many levels', (text) => nested(text, 20_000), 'is over 500 levels deep'],
])('%s is refused with its path, unless select leaves it out', async (_, answer, text) => {
  const use = racy(later(answer));
  expect(await verdictOf(use)).toMatch(/^refused: Runs cannot be compared.*"select"/);
  expect(await verdictOf(use)).toContain(text);
  expect(await verdictOf(use, { select: (result) => !!result })).toBe('holds');
});

it('a finding stands beside a value that cannot be opened', async () => {
  expect(await verdictOf(racy(later((text) => [text, new WeakMap()])))).toBe('order');
});

it.each([
  ['Set', (all, text) => new Set([...(all ?? []), text])],
  ['Set of objects with random ids', (all, text) => new Set([...(all ?? []), { id: Math.random(), text }])],
  ['Map', (all, text) => new Map(all).set(text, true)],
])('a %s has no order', async (_, add) => {
  const load = later((text) => text);
  function useCollected(query) {
    const [all, set] = useState();
    useEffect(() => void load(query).then((text) => set((before) => add(before, text))), [query]);
    return all;
  }
  expect(await verdictOf(useCollected, { depth: 3, laws: { strictMode: false } })).toBe('holds');
});

it('a line break is printed as it is written', async () => {
  const { message } = await rejectionOf(explore(racy(later((text) => [new Error(`${text}\nline`)])), { inputs }));
  expect(message).toContain('Error(a\\nline)');
});
