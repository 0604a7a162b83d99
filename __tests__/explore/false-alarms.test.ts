import { later } from 'jooks/explore';
import { promisify } from 'node:util';
import { useEffect, useRef, useState } from 'react';
import { useDebounce } from 'use-debounce';
import { racy, sound, verdictOf } from './hooks';

const load = later(async (query) => `${query}!`);

it('AbortSignal.timeout and a promisified timer are on virtual time', async () => {
  const timedOut = () =>
    new Promise((resolve) => (AbortSignal.timeout(50).onabort = ({ target }) => resolve(target.reason.name)));
  expect(await verdictOf(sound(timedOut), { atRest: (name) => name === 'TimeoutError' })).toBe('holds');
  const slept = (query) => promisify(setTimeout)(900, query);
  expect(await verdictOf(sound(slept), { atRest: (answer, query) => answer === query })).toBe('holds');
});

it.each([
  ['a passed deadline', 60_000],
  ['a deadline that has only just passed', 500],
])('%s that starts a call is no leak, and hides no race', async (_, age) => {
  for (const [make, verdict] of [
    [sound, 'holds'],
    [racy, 'order'],
  ]) {
    const deadline = Date.now() - age;
    expect(await verdictOf(make((query) => (Date.now() > deadline ? load(query) : new Promise(() => {}))))).toBe(
      verdict,
    );
  }
});

it("the options' signal wins over the request's", async () => {
  function useFetched(query) {
    const [answer, set] = useState();
    useEffect(() => {
      const controller = new AbortController();
      const request = new Request(`http://localhost/${query}`);
      load(request, { signal: controller.signal }).then(
        () => set(query),
        () => {},
      );
      return () => controller.abort();
    }, [query]);
    return answer;
  }
  expect(await verdictOf(useFetched)).toBe('holds');
});

describe('cancelling', () => {
  function useRequest(query, { timeout, ignoresLate = true } = {}) {
    const [state, set] = useState({});
    const current = useRef();
    useEffect(() => {
      const controller = (current.current = new AbortController());
      let isWanted = true;
      const timer = timeout && setTimeout(() => controller.abort(), timeout);
      load(query, controller.signal)
        .then(
          (data) => isWanted && set({ data }),
          () => isWanted && set((last) => ({ ...last, failed: true })),
        )
        .finally(() => clearTimeout(timer));
      return () => void (isWanted = !ignoresLate);
    }, [query]);
    return { ...state, cancel: () => current.current.abort() };
  }
  const actions = { cancel: ({ cancel }) => cancel() };

  it.each([
    ['a time-out', (query) => useRequest(query, { timeout: 10_000 }), {}],
    ['a short time-out', (query) => useRequest(query, { timeout: 300 }), {}],
    ['an action that cancels a request', useRequest, { actions }],
    ['both', (query) => useRequest(query, { timeout: 10_000 }), { actions }],
  ])('%s is no race', async (_, use, options) => expect(await verdictOf(use, { ...options, depth: 4 })).toBe('holds'));

  it('nor is cancelling a debounce', async () => {
    globalThis.window = globalThis;
    const verdict = await verdictOf((text) => useDebounce(text, 100), {
      depth: 4,
      actions: { cancel: ([, { cancel }]) => cancel() },
    });
    delete globalThis.window;
    expect(verdict).toBe('holds');
  });

  it('a race beside a time-out is still one', async () => {
    expect(
      await verdictOf((query) => useRequest(query, { timeout: 10_000, ignoresLate: false }), { actions }),
    ).toContain('order');
  });

  it('so is an update that is lost because two actions overlap', async () => {
    function useTotal() {
      const [total, set] = useState(0);
      return { total, add: () => load().then(() => set(total + 1)) };
    }
    expect(await verdictOf(useTotal, { actions: { add: ({ add }) => add() } })).toBe('order');
  });
});

it.each([
  ['a render counter', () => ++useRef(0).current],
  [
    'a first-render flag',
    () => {
      const isFirst = useRef(true);
      const { current } = isFirst;
      isFirst.current = false;
      return { current };
    },
  ],
])('%s is no StrictMode bug', async (_, use) => expect(await verdictOf(use, { depth: 3 })).toBe('holds'));
