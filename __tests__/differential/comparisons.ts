// Each way of driving a program, on React and on Jooks.
import './steady-react';
import * as real from '@testing-library/react/pure';
import * as jooks from 'jooks/testing-library';
import { execute } from './execute';
import { executeLive, liveJooks, liveReact } from './execute-live';
import { executeWaiting } from './execute-waiting';
import { FEATURES, programs } from './programs';
import { rewindReactLanes } from './rewind';
import { withWarnings } from './warnings';

function comparison(programs, run, drivers) {
  return {
    programs,
    onJooks: (program) => withWarnings(() => run(drivers.jooks, program)),
    async onReact(program) {
      await withWarnings(async () => (await rewindReactLanes(program), []));
      return withWarnings(() => run(drivers.react, program));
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
  act: comparison(programs, execute, { react: real, jooks }),
  live: comparison(programs, executeLive, { react: liveReact, jooks: liveJooks }),
  'fake-timers': comparison(waiting('fake'), executeWaiting, { react: real, jooks }),
  'real-timers': comparison(waiting('real'), executeWaiting, { react: real, jooks }),
};
