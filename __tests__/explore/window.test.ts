/** @jest-environment jsdom */
import { later } from 'jooks/explore';
import { useEffect } from 'react';
import { racy, sound, verdictOf } from './hooks';

it('a frame is stamped by the clock of performance.now', async () => {
  const lag = () => new Promise((resolve) => requestAnimationFrame((stamp) => resolve(stamp - performance.now())));
  expect(await verdictOf(sound(lag), { atRest: (ms) => ms === 0 })).toBe('holds');
});

it.each([
  ['a File', (text) => new File([text], 'same.txt', { lastModified: 1 })],
  ['an element', (text) => Object.assign(document.createElement('p'), { textContent: text })],
  ['FormData', (text, data = new FormData()) => (data.set('text', text), data)],
])("jsdom's answers that differ only in %s are told apart", async (_, answer) => {
  expect([await verdictOf(racy(later(answer))), await verdictOf(sound(later(answer)))]).toEqual(['order', 'holds']);
});

it("jsdom's own timers are no work of the hook's", async () => {
  expect(await verdictOf((query) => useEffect(() => localStorage.setItem('query', query), [query]))).toBe('holds');
});

class Channel extends EventTarget {
  postMessage() {}
  close() {}
}

const detached = document.createElement('div');
const inBody = () => document.body.appendChild(document.createElement('div'));

it.each([
  ['a new image', 'holds', () => new Image()],
  ['a request that is not under way', 'holds', () => new XMLHttpRequest()],
  ['a closed channel', 'holds', () => new Channel(), (channel) => channel.close()],
  ['a removed element', 'holds', inBody, (element) => element.remove()],
  ['an open channel', 'afterUnmount', () => new Channel()],
  ['an element in the document', 'afterUnmount', inBody],
  ["an element of the test's own", 'afterUnmount', () => detached],
  ['the document', 'afterUnmount', () => document],
])('a listener that is left on %s: %s', async (...[, verdict, create, discard]) => {
  function listen() {
    const target = create();
    target.addEventListener('load', () => {});
    return () => discard?.(target);
  }
  expect(await verdictOf(() => useEffect(listen, []))).toBe(verdict);
});
