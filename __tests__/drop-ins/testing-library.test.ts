// What it shares with @testing-library/react is in the conformance suite.
import { act, cleanup, configure, renderHook, waitFor } from 'jooks/testing-library';
import React, { use, useEffect, useState } from 'react';
import { idle, rejectionOf, sleep, throwing, thrownBy, useCounter, useLoaded } from '../support/helpers';

const error = new Error('boom');

it('a read outside act flushes', () => {
  const { result } = renderHook(() => useCounter());
  result.current.increment();
  expect(result.current.count).toBe(1);
});

it('effects fire with no read and no act', async () => {
  const effect = jest.fn();
  renderHook(() => (useEffect(effect), useCounter())).result.current.increment();
  await idle();
  expect(effect).toHaveBeenCalledTimes(2);
});

it("React's own act flushes, and throws what went wrong", () => {
  const effect = jest.fn();
  const [, set] = renderHook(() => (useEffect(effect), useState(0))).result.current;
  React.act(() => set(1));
  expect(effect).toHaveBeenCalledTimes(2);
  expect(thrownBy(() => React.act(() => set(throwing(error))))).toBe(error);
});

it('renderHook may be awaited, and brings its own act', async () => {
  const promise = Promise.resolve('data');
  const rendered = await renderHook(() => use(promise));
  expect(rendered).toMatchObject({ result: { current: 'data' }, act });
});

it('use() after a synchronous render resolves in waitFor', async () => {
  const promise = sleep(2).then(() => 'data');
  const { result } = renderHook(() => use(promise));
  expect(result.current).toBe(null);
  await waitFor(() => expect(result.current).toBe('data'));
});

it('an act that returns renderHook is still synchronous', () => {
  let rendered;
  act(() => (rendered = renderHook(() => 1)));
  expect(rendered.result.current).toBe(1);
});

it('an act whose callback throws leaves the next one working', async () => {
  const { result } = renderHook(() => useCounter());
  expect(thrownBy(() => act(throwing(error)))).toBe(error);
  expect(await rejectionOf(act(async () => throwing(error)()))).toBe(error);
  act(() => result.current.increment());
  expect(result.current.count).toBe(1);
});

it('waitFor wakes on a commit', async () => {
  const { result } = renderHook(() => useLoaded(() => sleep(5).then(() => 'data')));
  await waitFor(() => expect(result.current).toBe('data'), { interval: 60_000, timeout: 60_000 });
});

it('waitFor hands its error to onTimeout', async () => {
  expect(await rejectionOf(waitFor(throwing(new Error()), { timeout: 1, onTimeout: () => error }))).toBe(error);
});

it.each([
  ['a read', (result) => result.current],
  ['act', () => act(() => {})],
  ['waitFor', () => waitFor(() => {})],
  ['cleanup', cleanup],
])('an error with no caller is thrown by %s, once', async (_, next) => {
  const { result } = renderHook(() => useState(0));
  setTimeout(result.current[1], 0, throwing(error));
  await idle();
  expect(await rejectionOf((async () => next(result))())).toBe(error);
});

describe('a loop', () => {
  function useLoop() {
    const [n, set] = useState(0);
    useEffect(() => void Promise.resolve(n + 1).then(set));
  }

  it('through promises ends an async act', async () => {
    await expect(act(async () => void renderHook(useLoop))).rejects.toThrow('did not settle');
  });

  it("through promises shows in waitFor's time-out", async () => {
    renderHook(useLoop);
    await expect(waitFor(throwing(error), { timeout: 20 })).rejects.toThrow('useEffect #1 — no dependency list');
  });

  it('on an uncached promise ends waitFor', async () => {
    renderHook(() => use(Promise.resolve()));
    await expect(waitFor(throwing(error), { timeout: 4000 })).rejects.toThrow('must be cached');
  });

  it('between two hooks ends act', () => {
    const setters = [];
    const useVolley = (side) => {
      const [n, set] = useState(0);
      setters[side] = set;
      useEffect(() => void (n && setters[1 - side](n + 1)), [n]);
    };
    [0, 1].forEach((initialProps) => renderHook(useVolley, { initialProps }));
    expect(() => act(() => setters[0](1))).toThrow('did not settle');
  });

  it("in waitFor's own callback still times out", async () => {
    const { rerender } = renderHook(() => {});
    const check = async () => (await null, rerender(), throwing(error)());
    await expect(waitFor(check, { timeout: 5 })).rejects.toThrow('Timed out');
  });
});

it('options for the DOM are ignored, and bad values are not', () => {
  expect(() => configure({ testIdAttribute: 'id' })).not.toThrow();
  expect(() => renderHook(() => {}, { wrapper: 1 })).toThrow('The option "wrapper" of renderHook()');
});
