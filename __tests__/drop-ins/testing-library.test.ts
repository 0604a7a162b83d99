// What it shares with @testing-library/react is in the conformance suite.
import { act, cleanup, configure, renderHook, waitFor } from 'jooks/testing-library';
import * as library from 'jooks/testing-library';
import * as asyncLibrary from 'jooks/testing-library/async';
import * as pure from 'jooks/testing-library/pure';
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

it.each([
  ['render', () => library.render()],
  ['screen', () => library.screen.getByText('a')],
  ['fireEvent', () => library.fireEvent.click()],
])('%s says where to import it from', (name, call) => {
  expect(call).toThrow(`${name} needs markup, and Jooks renders none. Import it from @testing-library/react`);
});

it('getConfig gives what configure was given, on every path', () => {
  configure({ asyncUtilTimeout: 5 });
  expect(pure.getConfig()).toMatchObject({ asyncUtilTimeout: 5, reactStrictMode: false });
  configure({ asyncUtilTimeout: undefined });
});

describe('a time-out says', () => {
  const timeOut = () => waitFor(throwing(error), { timeout: 1 });

  it('that the wrapper has dropped its children', async () => {
    renderHook(() => {}, { wrapper: () => null });
    await expect(timeOut()).rejects.toThrow('The wrapper is not rendering its children');
  });

  it('that an act holds the update', async () => {
    const { result } = renderHook(() => useCounter());
    await expect(act(() => (result.current.increment(), timeOut()))).rejects.toThrow('An act() that is still open');
  });
});

describe.each([
  ['the async entry', asyncLibrary.renderHook, 'rerender', 'unmount'],
  ['renderHookAsync', library.renderHookAsync, 'rerenderAsync', 'unmountAsync'],
])('%s', (_, renderHook, rerender, unmount) => {
  it('rejects with what the hook throws', async () => {
    await expect(renderHook(throwing(error))).rejects.toBe(error);
    const rendered = await renderHook((fails) => useEffect(() => (fails ? throwing(error)() : undefined)));
    await expect(rendered[rerender](true)).rejects.toBe(error);
    await expect((await renderHook(() => useEffect(() => throwing(error))))[unmount]()).rejects.toBe(error);
  });

  it('follows the promises and the suspension that a render starts', async () => {
    const promises = [Promise.resolve('a'), Promise.resolve('b')];
    const useBoth = (index) => {
      const [loaded, set] = useState();
      useEffect(() => void promises[index].then(set), [index]);
      return [use(promises[index]), loaded];
    };
    const rendered = await renderHook(useBoth, { initialProps: 0 });
    expect(rendered.result.current).toEqual(['a', 'a']);
    await rendered[rerender](1);
    expect(rendered.result.current).toEqual(['b', 'b']);
  });
});

it("the async entry's act is a promise even for a plain callback", async () => {
  const { result } = await asyncLibrary.renderHook(() => useCounter());
  const acting = asyncLibrary.act(() => void Promise.resolve().then(result.current.increment));
  expect(acting).toBeInstanceOf(Promise);
  await acting;
  expect(result.current.count).toBe(1);
});
