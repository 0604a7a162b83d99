// Each way of driving a program, on React and on Jooks.
import { setOutsideAct } from './steady-react';
import * as real from '@testing-library/react/pure';
import * as jooks from 'jooks/testing-library';
import { startTransition } from 'react';
import { createRoot } from 'react-dom/client';
import { execute } from './execute';
import { executeLive, liveJooks, liveReact } from './execute-live';
import { programs } from './programs';

/** React numbers its transitions in a cycle of ten, across tests. Jooks starts each test at the first. */
async function rewindReactTransitions(program) {
  if (!/"is":"(transition|action|optimistic|actionState)"/.test(JSON.stringify(program))) return;
  const LAST = 1 << 17;
  for (let claimed = 0; claimed !== LAST;) {
    const root = createRoot(document.createElement('div'));
    await real.act(async () => {
      startTransition(() => root.render(null));
      claimed = root._internalRoot.pendingLanes;
      root.unmount();
    });
  }
}

function comparison(programs, run, drivers, isOutsideAct) {
  return {
    programs,
    onJooks: (program) => run(drivers.jooks, program),
    async onReact(program) {
      await rewindReactTransitions(program);
      setOutsideAct(isOutsideAct);
      return run(drivers.react, program);
    },
  };
}

export const COMPARISONS = {
  act: comparison(programs, execute, { react: real, jooks }, false),
  live: comparison(programs, executeLive, { react: liveReact, jooks: liveJooks }, true),
};
