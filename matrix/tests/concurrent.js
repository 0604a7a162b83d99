// For the runners whose tests can overlap.
import init from 'jooks';
import { act, renderHook, waitFor } from 'jooks/testing-library';
import React from 'react';
import { messageOf, same, useCounter } from './suite.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function declareConcurrentTests(concurrently, describe, it) {
  const mounted = new Set();
  const useTracked = (name) => {
    React.useEffect(() => (mounted.add(name), () => void mounted.delete(name)), []);
    return useCounter();
  };

  concurrently('tests that overlap', () => {
    it('one ends first', () => sleep(5));

    for (const live of [false, true]) {
      it(`a wait still rejects (live: ${live})`, async () => {
        const waiting = init(() => useTracked(live), { live }).waitFor(({ count }) => same(count, 9), { timeout: 60 });
        same(
          [(await messageOf(waiting)).split('\n')[0], mounted.has(live)],
          ['Timed out in waitFor after 60ms.', true],
        );
      });
    }

    for (const ms of [20, 40]) {
      it(`a drop-in's act and waitFor work (${ms})`, async () => {
        const { result } = renderHook(() => useTracked(ms));
        await act(() => sleep(ms).then(result.current.increment));
        same(result.current.count, 1);
        setTimeout(result.current.increment, ms);
        await waitFor(() => same(result.current.count, 2));
      });
    }
  });

  describe('afterwards', () => it('every hook is unmounted', () => same(mounted.size, 0)));

  concurrently('one init for tests that overlap', () => {
    const jooks = init(useCounter);

    for (const ms of [5, 20]) {
      it(`is an error (${ms})`, async () => {
        await sleep(ms);
        same((await messageOf(jooks.mount())).includes('Call init() inside each concurrent test'), true);
      });
    }
  });
}
