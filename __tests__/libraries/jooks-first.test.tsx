import init from 'jooks';
import * as dropIn from 'jooks/testing-library';
import { environmentManager, QueryClient, useQuery } from '@tanstack/react-query';
import { explore } from 'jooks/explore';
import { useEffect } from 'react';
import useSWR, { SWRConfig } from 'swr';
import { useDebounce, useDebouncedCallback } from 'use-debounce';
import { actsAsInABrowser } from './as-in-a-browser';

const usePolls = (client, queryFn) => useQuery({ queryKey: ['polls'], queryFn, refetchInterval: 5 }, client).data;

it('leaves no window for the first test to find', () => expect('window' in globalThis).toBe(false));

describe('the drop-in', () => actsAsInABrowser(dropIn));

it.each([true, false])('polls, with live: %s', async (live) => {
  let polls = 0;
  const client = new QueryClient();
  const jooks = init(() => usePolls(client, async () => ++polls), { live });
  expect(await jooks.until((seen) => seen > 2)).toBe(true);
});

it('SWR listens for focus', async () => {
  let focus;
  const fetcher = jest.fn(async () => 1);
  const config = { provider: () => new Map(), initFocus: (notify) => void (focus = notify) };
  const wrapper = (props) => (
    <SWRConfig value={{ ...config, focusThrottleInterval: 0, loadingTimeout: 0, dedupingInterval: 0 }} {...props} />
  );
  const jooks = init(() => useSWR('focus', fetcher), { live: true, wrapper });
  await jooks.mount(5);
  focus();
  await jooks.waitFor(() => expect(fetcher).toHaveBeenCalledTimes(2));
});

it('explore sees a debounced value settle', async () => {
  const options = { inputs: ['a', 'b'], atRest: (text, input) => text === input };
  expect(await explore((text) => useDebounce(text, 10)[0], options)).toMatchObject({ complete: true });
});

it("the hook's own code still has no window, and none outlasts the test", () => {
  const jooks = init(
    () => {
      useDebounce('a', 10);
      return [typeof window, typeof requestAnimationFrame];
    },
    { live: true },
  );
  expect(jooks.run()).toEqual(['undefined', 'undefined']);
  dropIn.cleanup();
  expect(['window', 'requestAnimationFrame'].filter((name) => name in globalThis)).toEqual([]);
});

it('keeps a window that the test makes while one is lent', () => {
  init(() => useDebounce('a', 10)).run();
  globalThis.window = { name: 'own' };
  dropIn.cleanup();
  expect(window.name).toBe('own');
  delete globalThis.window;
});

it('lends a window after the test has set its own back to undefined', () => {
  globalThis.window = undefined;
  const save = jest.fn();
  init(() => useDebouncedCallback(save, 10, { leading: true })).run()();
  expect(save).toHaveBeenCalled();
});

it('TanStack Query is on a server in a server render, and between tests', () => {
  const useIsServer = () => (usePolls(new QueryClient(), async () => 1), environmentManager.isServer());
  expect(init(useIsServer, { server: true }).run()).toBe(true);
  expect(init(useIsServer).run()).toBe(false);
  dropIn.cleanup();
  expect(environmentManager.isServer()).toBe(true);
});

it("TanStack Query's five minutes for unused data hold no process, and are no leak", async () => {
  const started = jest.spyOn(globalThis, 'setTimeout');
  const client = new QueryClient();
  const jooks = init(() => (usePolls(client, async () => 1), useEffect(() => {})), { live: true, detectLeaks: true });
  await jooks.mount(2);
  await jooks.unmount();
  const timers = started.mock.results.filter((_, index) => started.mock.calls[index][1] === 300_000);
  started.mockRestore();
  expect(new Set(timers.map(({ value }) => value.hasRef()))).toEqual(new Set([false]));
});
