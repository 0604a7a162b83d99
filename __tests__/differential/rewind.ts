// React hands out the lanes of each group in a cycle that runs on from test to test, and now and then the place in
// the cycle decides what renders first. Jooks starts each test at the first, so this brings React there too.
import { act } from '@testing-library/react/pure';
import { createElement, startTransition, Suspense, useDeferredValue } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { isReact18 } from './react-18';

const never = new Promise(() => {});
const Deferring = () => useDeferredValue(null, '');
const Suspending = () => {
  throw never;
};

const GROUPS = [
  {
    usedBy: /"is":"(transition|action|optimistic|actionState)"/,
    lastLane: 1 << 17,
    claim: (root) => startTransition(() => root.render(null)),
  },
  {
    usedBy: /"is":"deferred"/,
    lastLane: 1 << 21,
    claim: (root) => flushSync(() => root.render(createElement(Deferring))),
  },
  {
    usedBy: /"is":"(suspense|activity)"/,
    lastLane: 1 << 25,
    claim: (root) => flushSync(() => root.render(createElement(Suspense, null, createElement(Suspending)))),
  },
];

export async function rewindReactLanes(program) {
  const text = JSON.stringify(program);
  for (const { usedBy, lastLane, claim } of isReact18 ? [] : GROUPS) {
    for (let claimed = 0; usedBy.test(text) && !(claimed & lastLane);) {
      const root = createRoot(document.createElement('div'));
      await act(async () => {
        claim(root);
        claimed = root._internalRoot.pendingLanes;
        root.unmount();
      });
    }
  }
}
