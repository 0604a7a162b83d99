import type { Sandbox, Turns } from '../sandbox/sandbox';
import { Run, type RunOptions } from './run';
import type { Setup } from './setup';

/** How to play one run. */
export interface Plan extends RunOptions {
  /** What happens after the mount. */
  steps(run: Run): Turns<void>;
  /** The index of the input to mount with. */
  input?: number;
  onOtherDate?: boolean;
}

/** Thrown through a search that has used up `maxRuns`. */
export class OutOfRuns {}

// Every part of the date differs. It is earlier, so that a deadline which the test has set is still ahead.
const OTHER_DATE = -(((24 + 1) * 60 + 1) * 60_000 + 1001);

/** Plays the runs of one exploration, and counts them and what they start. */
export class Runs {
  played = 0;
  calls = 0;
  timers = 0;

  constructor(
    readonly setup: Setup,
    private readonly sandbox: Sandbox,
  ) {}

  *play(plan: Plan): Turns<Run> {
    const { sandbox, setup } = this;
    if (this.played >= setup.maxRuns && !plan.isTraced) throw new OutOfRuns();
    const run = new Run(setup, sandbox, plan);
    yield* run.prepare(sandbox.time.today + (plan.onOtherDate ? OTHER_DATE : 0));
    const { started } = sandbox.time;
    try {
      yield* run.mount(plan.input ?? 0);
      yield* plan.steps(run);
      run.judge();
      this.calls += run.calls.started;
      this.timers += sandbox.time.started - started;
    } finally {
      yield* run.end(this.played++ === 0);
    }
    if (sandbox.fatal) throw sandbox.fatal;
    return run;
  }
}
