// Two files declare these. The second finds Jooks already loaded, with its hooks registered in the first.
import init from 'jooks';
import { renderHook } from 'jooks/testing-library';
import React from 'react';
import { same } from './suite.js';

export function declareUnmountTests(it) {
  let mounted = 0;
  const useMounted = () => React.useEffect(() => (mounted++, () => void mounted--), []);

  for (const n of [1, 2, 3]) {
    it(`unmounts what the last test mounted (${n})`, async () => {
      same(mounted, 0);
      await init(useMounted).mount();
      renderHook(useMounted);
    });
  }
}
