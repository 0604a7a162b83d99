// Each way of driving a program, on React and on Jooks.
import { setOutsideAct } from './steady-react';
import * as real from '@testing-library/react/pure';
import * as jooks from 'jooks/testing-library';
import { startTransition } from 'react';
import { createRoot } from 'react-dom/client';
import { execute } from './execute';
import { executeLive, liveJooks, liveReact } from './execute-live';
import { executeWaiting } from './execute-waiting';
import { isReact18 } from './react-18';
import { FEATURES, programs } from './programs';

/** React numbers its transitions in a cycle of ten, across tests. Jooks starts each test at the first. */
async function rewindReactTransitions(program) {
  if (isReact18 || !/"is":"(transition|action|optimistic|actionState)"/.test(JSON.stringify(program))) return;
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

// Outside `act`, React reports an error to the window and Jooks to the next call. The live programs cover that.
const waiting = (clock) => () =>
  programs(
    FEATURES.filter((name) => name !== 'errors'),
    clock,
  );

export const COMPARISONS = {
  act: comparison(programs, execute, { react: real, jooks }, false),
  live: comparison(programs, executeLive, { react: liveReact, jooks: liveJooks }, true),
  'fake-timers': comparison(waiting('fake'), executeWaiting, { react: real, jooks }, true),
  'real-timers': comparison(waiting('real'), executeWaiting, { react: real, jooks }, true),
};
