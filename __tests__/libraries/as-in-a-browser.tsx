// What each library does in a browser. It runs on React under jsdom, and on Jooks with no window.
import { QueryClient, QueryClientProvider, useQueries, useQuery } from '@tanstack/react-query';
import { Suspense, useLayoutEffect } from 'react';
import useSWR, { preload, SWRConfig } from 'swr';
import { useDebounce, useDebouncedCallback, useThrottledCallback } from 'use-debounce';

export function actsAsInABrowser({ renderHook, act }) {
  const pass = (ms) => act(() => jest.advanceTimersByTimeAsync(ms));
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  describe('TanStack Query', () => {
    let client, queryFn;
    const wrapper = (props) => <QueryClientProvider client={client} {...props} />;
    const useTodos = (options) => useQuery({ queryKey: ['todos'], queryFn, ...options });
    beforeEach(() => {
      client = new QueryClient();
      queryFn = jest.fn(async () => 'done');
    });

    it('polls until it is told to stop', async () => {
      const { rerender } = renderHook(useTodos, { wrapper, initialProps: { refetchInterval: 10 } });
      await pass(35);
      rerender({ refetchInterval: false });
      await pass(100);
      expect(queryFn).toHaveBeenCalledTimes(4);
    });

    it('polls in useQueries, with a client that no provider gives', async () => {
      renderHook(() => useQueries({ queries: [{ queryKey: ['a'], queryFn, refetchInterval: 10 }] }, client));
      await pass(25);
      expect(queryFn).toHaveBeenCalledTimes(3);
    });

    it('retries three times', async () => {
      queryFn.mockRejectedValue(new Error('down'));
      const { result } = renderHook(() => useTodos().status, { wrapper });
      await pass(6000);
      expect(result.current).toBe('pending');
      await pass(2000);
      expect([result.current, queryFn.mock.calls.length]).toEqual(['error', 4]);
    });

    it('lets data go stale, and collects it', async () => {
      const { result, unmount } = renderHook(() => useTodos({ staleTime: 50 }).isStale, { wrapper });
      await pass(10);
      expect(result.current).toBe(false);
      await pass(50);
      expect(result.current).toBe(true);
      unmount();
      await pass(5 * 60_000);
      expect(client.getQueryData(['todos'])).toBeUndefined();
    });
  });

  describe('SWR', () => {
    let fetcher;
    const within = (config) => ({
      wrapper: ({ children }) => (
        <SWRConfig value={{ provider: () => new Map(), fetcher, dedupingInterval: 0, ...config }}>
          <Suspense>{children}</Suspense>
        </SWRConfig>
      ),
    });
    beforeEach(() => void (fetcher = jest.fn(async () => 'fresh')));

    it('polls', async () => {
      renderHook(() => useSWR('polled'), within({ refreshInterval: 100 }));
      await pass(250);
      expect(fetcher).toHaveBeenCalledTimes(3);
    });

    it('revalidates what it has in the next frame', async () => {
      const { result } = renderHook(() => useSWR('kept', { fallbackData: 'stale' }).data, within());
      expect(fetcher).not.toHaveBeenCalled();
      await pass(20);
      expect(result.current).toBe('fresh');
    });

    it('fetches in a layout effect', async () => {
      let calls;
      renderHook(() => {
        useSWR('early');
        useLayoutEffect(() => void (calls = fetcher.mock.calls.length), []);
      }, within());
      await pass(1);
      expect(calls).toBe(1);
    });

    it('suspends', async () => {
      const hook = () => useSWR('awaited', { suspense: true }).data;
      const { result } = await act(async () => renderHook(hook, within()));
      await pass(500);
      expect(result.current).toBe('fresh');
    });

    it('preloads', async () => {
      await preload(expect.getState().currentTestName, fetcher);
      expect(fetcher).toHaveBeenCalledTimes(1);
    });
  });

  describe('use-debounce', () => {
    it('settles', async () => {
      const { result, rerender } = renderHook((text) => useDebounce(text, 10)[0], { initialProps: 'a' });
      rerender('b');
      await pass(9);
      expect(result.current).toBe('a');
      await pass(1);
      expect(result.current).toBe('b');
    });

    it('waits for a frame if it has no delay', async () => {
      const save = jest.fn();
      renderHook(() => useDebouncedCallback(save)).result.current('draft');
      expect(save).not.toHaveBeenCalled();
      await pass(20);
      expect(save).toHaveBeenCalledWith('draft');
    });

    it('throttles', () => {
      const save = jest.fn();
      const { result } = renderHook(() => useThrottledCallback(save, 10));
      for (const text of 'ab') result.current(text);
      expect(save.mock.calls).toEqual([['a']]);
    });
  });
}
