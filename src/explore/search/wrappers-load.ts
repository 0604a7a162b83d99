// A wrapper often loads something, such as its flags. A component that takes no part in that cannot race with it.
import type { Run } from '../play/run';
import type { Runs } from '../play/runs';
import type { Turns } from '../sandbox/sandbox';

/** Whether all that the mount starts is the wrapper's, and none of it renders the component again. */
export function* isLoadOnlyWrappers(runs: Runs): Turns<boolean> {
  const started: number[] = [];
  let isRenderedAgain = false;
  function* steps(run: Run): Turns<void> {
    const { latest } = run.subject;
    yield* run.rest(run.setup.horizon);
    isRenderedAgain ||= run.subject.latest !== latest;
  }
  for (const isEmpty of [false, true]) {
    const before = runs.calls + runs.timers;
    if ((yield* runs.play({ isEmpty, steps })).failure || isRenderedAgain) return false;
    started.push(runs.calls + runs.timers - before);
  }
  return started[0] === started[1];
}
