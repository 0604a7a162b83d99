/** @jest-environment jsdom */
import init from 'jooks';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { flushSync } from 'react-dom';
import { createStore, rejectionOf } from '../support/helpers';
import { onEveryDriver } from '../support/runtimes';

const CHUNKS = 1200;
const useStore = (store) => useSyncExternalStore(store.subscribe, store.get);

async function stream(store, chunks = CHUNKS) {
  for (let chunk = 1; chunk <= chunks; chunk++) store.set(await Promise.resolve(chunk).then().then());
}

afterEach(() => jest.useRealTimers());

onEveryDriver(({ renderHook, act }) => {
  it.each([
    ['no effect', () => {}],
    ['an effect on each chunk', (chunk) => useEffect(() => void Promise.resolve(chunk).then(), [chunk])],
  ])('a store that is fed from promises is no loop, with %s', async (_, useMore) => {
    const store = createStore(0);
    const { result } = renderHook((_, chunk = useStore(store)) => (useMore(chunk), chunk));
    await act(() => stream(store, 2.5 * CHUNKS));
    expect(result.current).toBe(2.5 * CHUNKS);
  });

  it('nor are many flushSyncs in one act', () => {
    const { result } = renderHook(() => useState(0));
    const [, set] = result.current;
    act(() => {
      for (let chunk = 1; chunk <= CHUNKS; chunk++) flushSync(() => set(chunk));
    });
    expect(result.current[0]).toBe(CHUNKS);
  });
});

describe.each([true, false])('with live: %s', (live) => {
  it('a store that ticks each second lasts 20 minutes', async () => {
    jest.useFakeTimers();
    const store = createStore(0);
    setInterval(() => store.set(store.get() + 1), 1000);
    expect(await init(() => useStore(store), { live }).mount(20 * 60_000)).toBe(CHUNKS);
  });

  it.each([10, 1000])('a stream that an effect starts once is no loop, with maxUpdates: %i', async (maxUpdates) => {
    const store = createStore(0);
    const useStreamed = () => (useEffect(() => void stream(store), []), useStore(store));
    expect(await init(useStreamed, { live, maxUpdates }).mount()).toBe(CHUNKS);
  });

  it.each([10, 1000])(
    'an effect that feeds its own store from a promise is one, with maxUpdates: %i',
    async (maxUpdates) => {
      const quiet = jest.spyOn(console, 'error').mockImplementation();
      const store = createStore(0);
      const useLoop = (_, n = useStore(store)) => useEffect(() => void Promise.resolve(n + 1).then(store.set), [n]);
      await expect(init(useLoop, { live, maxUpdates }).mount()).rejects.toThrow('did not settle');
      quiet.mockRestore();
    },
  );
});

it('an effect that copies a streaming store into state is named', async () => {
  const quiet = jest.spyOn(console, 'error').mockImplementation();
  const store = createStore(0);
  function useCopy() {
    const [chunk, [, set]] = [useStore(store), useState(0)];
    useEffect(() => set(chunk), [chunk]);
  }
  init(useCopy, { live: true }).run();
  const { message } = await rejectionOf(stream(store));
  quiet.mockRestore();
  expect(message).toContain('useEffect #2 in the hook sets state after each change');
  expect(message).not.toContain('getSnapshot');
});
