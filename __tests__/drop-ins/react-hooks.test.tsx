import { act, addCleanup, cleanup, removeCleanup, renderHook, suppressErrorOutput } from 'jooks/react-hooks';
import * as server from 'jooks/react-hooks/server';
import { createContext, use, useContext, useEffect, useState } from 'react';
import {
  rejectionOf,
  sleep,
  throwing,
  thrownBy,
  useCountdown,
  useCounter,
  useLoaded,
  useLogged,
} from '../support/helpers';

const error = new Error('boom');
const useSlow = () => useLoaded(() => sleep(5).then(() => 'data'));

afterEach(() => jest.useRealTimers());

it('keeps every result and error, and reuses the last props', () => {
  const { result, rerender } = renderHook((n) => (n === 2 ? throwing(error)() : n), { initialProps: 1 });
  rerender(2);
  expect([result.error, thrownBy(() => result.current)]).toEqual([error, error]);
  rerender(3);
  rerender();
  expect([result.all, result.error]).toEqual([[1, error, 3, 3], undefined]);
});

it("keeps an effect's error, but throws a cleanup's from unmount", () => {
  expect(renderHook(() => useEffect(throwing(error))).result.error).toBe(error);
  expect(thrownBy(renderHook(() => useEffect(() => throwing(error))).unmount)).toBe(error);
});

it('gives the props to the wrapper', () => {
  const Theme = createContext();
  const wrapper = ({ theme, children }) => <Theme value={theme}>{children}</Theme>;
  const { result, rerender } = renderHook(() => useContext(Theme), { wrapper, initialProps: { theme: 'a' } });
  rerender({ theme: 'b' });
  expect(result.all).toEqual(['a', 'b']);
});

it('is undefined while suspended', async () => {
  const promise = sleep(2).then(() => 'data');
  const { result, waitForNextUpdate } = renderHook(() => use(promise));
  expect(result.current).toBeUndefined();
  await waitForNextUpdate();
  expect(result.current).toBe('data');
});

describe('waiting', () => {
  it.each([
    ['waitFor', ({ waitFor, result }) => waitFor(() => result.current === 'data', { interval: false })],
    ['waitForValueToChange', ({ waitForValueToChange, result }) => waitForValueToChange(() => result.current)],
    ['waitForNextUpdate', ({ waitForNextUpdate }) => waitForNextUpdate({ timeout: false })],
    ['a wait inside act', ({ waitForNextUpdate }) => act(() => waitForNextUpdate())],
  ])('%s', async (_, wait) => {
    const rendered = renderHook(useSlow);
    await wait(rendered);
    expect(rendered.result.current).toBe('data');
  });

  it('an update made before waitForNextUpdate counts only inside act', async () => {
    const { result, waitForNextUpdate } = renderHook(() => useCounter());
    await act(() => (result.current.increment(), waitForNextUpdate()));
    result.current.increment();
    await expect(waitForNextUpdate({ timeout: 5 })).rejects.toThrow(
      new Error('Timed out in waitForNextUpdate after 5ms.'),
    );
  });

  it("waitFor keeps the last failure as the cause, and a selector's error is thrown", async () => {
    const { waitFor, waitForValueToChange, result } = renderHook(useSlow);
    expect(await rejectionOf(waitForValueToChange(() => result.current && throwing(error)()))).toBe(error);
    expect((await rejectionOf(waitFor(throwing(error), { timeout: 1 }))).cause).toBe(error);
  });

  it('moves a fake clock', async () => {
    jest.useFakeTimers();
    const { result, waitForNextUpdate } = renderHook(() => useCountdown(3));
    await waitForNextUpdate();
    expect(result.current).toBe(2);
  });
});

it('cleanup runs newest first, awaits each, and goes on after an error', async () => {
  const log = [];
  const removed = () => void log.push('removed');
  addCleanup(() => void log.push('first'));
  addCleanup(throwing(error));
  addCleanup(() => sleep(1).then(() => void log.push('slow')));
  addCleanup(removed)();
  addCleanup(removed);
  removeCleanup(removed);
  renderHook(() => useLogged(useEffect, log, 'hook'));
  expect(await rejectionOf(cleanup())).toBe(error);
  expect(log).toEqual(['+hook', '-hook', 'slow', 'first']);
});

it("suppressErrorOutput hides a renderer's noise only", () => {
  const spy = jest.spyOn(console, 'error').mockImplementation();
  const restore = suppressErrorOutput();
  ['Error: Uncaught [boom]', 'mine'].forEach((text) => console.error(text));
  restore();
  expect([console.error, spy.mock.calls]).toEqual([spy, [['mine']]]);
  spy.mockRestore();
});

it('the server entry fires nothing until hydrate', () => {
  const log = [];
  const { result, hydrate, rerender } = server.renderHook(() => (useLogged(useEffect, log, 'effect', []), useState(0)));
  act(() => result.current[1](1));
  expect([result.current[0], log]).toEqual([0, []]);
  expect(rerender).toThrow('You must hydrate');
  hydrate();
  act(() => result.current[1](2));
  expect([result.current[0], log]).toEqual([2, ['+effect']]);
  expect(hydrate).toThrow('only be hydrated once');
});
