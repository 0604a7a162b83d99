// With no window, as ES modules. Whoever imports this has chosen whether Jooks loads first.
import assert from 'node:assert/strict';
import * as query from '@tanstack/react-query';
import useSWR from 'swr';
import { useDebounce } from 'use-debounce';
import { Jooks } from 'jooks';

async function live(hook, check) {
  const jooks = new Jooks(hook, { live: true });
  try {
    await check(jooks);
  } finally {
    jooks.cleanup();
  }
}

export function declareLibraries(it, { isJooksFirst }) {
  const useQuery = (client, options) => query.useQuery({ queryKey: ['key'], ...options }, client);

  it('TanStack Query polls, or the test fails and says why', () => {
    let polls = 0;
    const client = new query.QueryClient();
    return live(
      () => useQuery(client, { queryFn: async () => ++polls, refetchInterval: 5 }).data,
      (jooks) =>
        query.environmentManager
          ? jooks.until((seen) => seen > 2)
          : assert.rejects(jooks.mount(), /takes this test for a server, and does not poll/),
    );
  });

  it('TanStack Query retries, or the test fails and says why', async () => {
    let calls = 0;
    const client = new query.QueryClient();
    const queryFn = () => Promise.reject(new Error(`failure ${++calls}`));
    const played = live(
      () => useQuery(client, { queryFn, retryDelay: 1 }).data,
      (jooks) => (query.environmentManager ? jooks.until(() => calls === 4) : jooks.mount(20)),
    );
    await (query.environmentManager ? played : assert.rejects(played, /does not retry a query that failed/));
  });

  it('TanStack Query loads', () => {
    const client = new query.QueryClient();
    return live(
      () => useQuery(client, { queryFn: async () => 'loaded' }).data,
      async (jooks) => assert.equal(await jooks.until((data) => data), 'loaded'),
    );
  });

  it('use-debounce settles', () =>
    live(
      (text) => useDebounce(text, 5)[0],
      (jooks) => {
        for (const text of 'ab') jooks.run(text);
        return jooks.until((text) => text === 'b');
      },
    ));

  const quickly = { dedupingInterval: 0, loadingTimeout: 0 };

  it('SWR polls', () => {
    let polls = 0;
    return live(
      () => useSWR('polled', async () => ++polls, { ...quickly, refreshInterval: 5 }).data,
      (jooks) => jooks.until((seen) => seen > 2),
    );
  });

  it('SWR revalidates in the next frame, or the test fails and says why', () => {
    let calls = 0;
    return live(
      () => useSWR('kept', async () => ++calls, { ...quickly, fallbackData: 0 }).data,
      async (jooks) => {
        if (!isJooksFirst) return assert.throws(jooks.run, /SWR takes this test for a server.* Import 'jooks' before/);
        jooks.run();
        assert.equal(calls, 0);
        await jooks.until((data) => data === 1);
      },
    );
  });
}
