import { expect, it } from '@jest/globals';
import { act, renderHook } from 'jooks/testing-library';
import React from 'react';
import { createRoot } from 'react-dom/client';
import { act as reactAct } from 'react-dom/test-utils';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

it("our act flushes React's components, and React's act flushes our hooks", () => {
  const container = globalThis.document.createElement('div');
  act(() => createRoot(container).render('real'));
  expect(container.textContent).toBe('real');

  const seen = [];
  const { result } = renderHook(() => {
    const [n, set] = React.useState(0);
    React.useEffect(() => void seen.push(n));
    return set;
  });
  const set = result.current;
  reactAct(() => set(1));
  expect(seen).toEqual([0, 1]);
});
