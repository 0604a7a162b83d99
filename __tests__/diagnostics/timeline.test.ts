import init from 'jooks';
import { createContext, useContext, useDebugValue, useEffect, useState, useSyncExternalStore } from 'react';
import { print } from '../../src/env/print';
import { createStore, throwing, useCounter } from '../support/helpers';

afterEach(() => jest.restoreAllMocks());

it('gives the cause of each render and each effect', async () => {
  const Theme = Object.assign(createContext('light'), { displayName: 'Theme' });
  const store = createStore(0);
  const jooks = init((filter) => {
    useContext(Theme);
    useSyncExternalStore(store.subscribe, store.get);
    useEffect(() => () => {}, [filter]);
    return useCounter();
  });
  jooks.run({ q: 'a' });
  await jooks.mount();
  jooks.run({ q: 'a' }).increment();
  jooks.setContext(Theme, 'dark');
  store.set(1);
  await jooks.wait();
  await jooks.unmount();
  expect(jooks.timeline()).toMatchInlineSnapshot(`
   "render 1 — first, with ({ q: "a" })
   render 2 — nothing changed
     setup useSyncExternalStore #0
     setup useEffect #1
   render 3 — argument 0: { q: "a" } (equal in content, but a new object)
   render 4 — useSyncExternalStore #0: 0 → 1; count (useState #2): 0 → 1; context Theme: "light" → "dark"
     cleanup useEffect #1 — dependency 0: { q: "a" } (equal in content, but a new object)
     setup useEffect #1 — dependency 0: { q: "a" } (equal in content, but a new object)
   unmount
     cleanup useSyncExternalStore #0
     cleanup useEffect #1

   useSyncExternalStore #0 is at __tests__/diagnostics/timeline.test.ts:13.
   useEffect #1 is at __tests__/diagnostics/timeline.test.ts:14, and depends on [filter].
   count (useState #2) is in useCounter at __tests__/support/helpers.ts:61."
  `);
});

it('verbose prints events as they happen, with debug values, as text', () => {
  const log = jest.spyOn(console, 'log').mockImplementation();
  init((text) => useDebugValue(2, (n) => text + n), true).run('%d');
  expect(log.mock.calls).toEqual([['render 1 — first, with ("%d")\n  debug value "%d2"']]);
});

it('keeps only recent events', () => {
  const jooks = init(() => {});
  for (let n = 0; n < 2500; n++) jooks.run();
  const lines = jooks.timeline().split('\n');
  expect([lines[0], lines.length, lines.at(-1)]).toEqual([
    '… 1000 earlier events',
    1501,
    'render 2500 — nothing changed',
  ]);
});

it('reads no value and makes no error until it is asked for', async () => {
  const touched = jest.fn();
  const watched = () => new Proxy({}, new Proxy({}, { get: (_, trap) => (touched(), Reflect[trap]) }));
  const errors = jest.spyOn(globalThis, 'Error');
  const jooks = init((value) => {
    useDebugValue(value, touched);
    useEffect(() => {}, [value]);
    return useState(0);
  });
  for (let n = 0; n < 3; n++) {
    jooks.run(watched())[1](watched());
    await jooks.wait();
  }
  expect([touched.mock.calls.length, errors.mock.calls.length]).toEqual([0, 0]);
  jooks.timeline();
  expect(touched).toHaveBeenCalled();
});

describe('values print briefly and safely', () => {
  const cycle = {};
  cycle.self = cycle;
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();

  it.each([
    [() => cycle, '{ self: [Circular] }'],
    [() => Object.defineProperty({}, 'bad', { enumerable: true, get: throwing(new Error()) }), '{ bad: [Getter] }'],
    [() => new Array(1e8), '[undefined, undefined, undefined, undefined, undefined, … 99999995 more]'],
    [() => ({ a: { b: { c: 1 } } }), '{ a: { b: {…} } }'],
    [() => 'a\n\u001b[31m\u009b', '"a\\n\\u001b[31m\\u009b"'],
    [() => 'x'.repeat(1e6), `"${'x'.repeat(59)}…"`],
    [() => new Map([[1, new Set([2n])]]), 'Map {1 => Set {2n}}'],
    [
      () => [new Date(0), /a/, -0, Symbol('s'), new TypeError('no')],
      '[Date(1970-01-01T00:00:00.000Z), /a/, -0, Symbol(s), TypeError(no)]',
    ],
    [
      () => [Object.create(null), new (class Point {})(), useCounter, Promise.resolve()],
      '[{}, Point {}, [Function useCounter], Promise]',
    ],
    [() => proxy, '[unprintable]'],
  ])('%#', (create, text) => expect(print(create())).toBe(text));
});
