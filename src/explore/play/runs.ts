import type { Sandbox, Turns } from '../sandbox/sandbox';
import { callReset, drainTimers } from './between-runs';
import type { Observation } from './observation';
import { Run, type RunOptions } from './run';
import type { Setup } from './setup';

/** How to play one run: a story's steps, and how the run differs from a plain one. */
export interface RunPlan extends RunOptions {
  /** What happens before the mount. */
  prepare?(run: Run): Turns<void> | void;
  /** What happens after it. */
  steps(run: Run): Turns<void>;
  /** The index of the input to mount with. */
  input?: number;
  /** Milliseconds from today. */
  dateShift?: number;
}

/** Thrown through a search that has used up `maxRuns`. */
export class OutOfRuns {}

/** Gives whether it got to its end. */
export function* withinRuns(playing: Turns<void>): Turns<boolean> {
  try {
    yield* playing;
    return true;
  } catch (error) {
    if (error instanceof OutOfRuns) return false;
    throw error;
  }
}

/** Plays the runs of one exploration, and counts them and what they start. */
export class Runs {
  played = 0;
  calls = 0;
  timers = 0;

  constructor(
    readonly setup: Setup,
    private readonly sandbox: Sandbox,
  ) {}

  *play(plan: RunPlan): Turns<Observation> {
    const { sandbox, setup } = this;
    const { time, listeners } = sandbox;
    if (this.played >= setup.maxRuns && !plan.isTraced) throw new OutOfRuns();
    const date = time.today + (plan.dateShift ?? 0);
    if (setup.reset) {
      time.restart(date);
      yield* callReset(sandbox, setup.reset, setup.horizon);
    }
    time.restart(date);
    time.sites = plan.isTraced ? new Map() : undefined;
    listeners.keepsSites = !!plan.isTraced;
    listeners.forget(false);
    const { started } = time;
    const run = (sandbox.run = new Run(setup, sandbox, plan));
    let observation: Observation;
    try {
      if (plan.prepare) yield* plan.prepare(run) ?? [];
      yield* run.mount(plan.input ?? 0);
      yield* plan.steps(run);
      observation = yield* run.finish();
      this.calls += run.calls.all.length;
      this.timers += time.started - started;
    } finally {
      yield* this.end(run);
    }
    if (sandbox.fatal) throw sandbox.fatal;
    return observation;
  }

  /** For a story that another's run has served. It counts, so that `maxRuns` reaches as far either way. */
  countShared(): void {
    if (this.played >= this.setup.maxRuns) throw new OutOfRuns();
    this.played++;
  }

  /** Leaves nothing for the next run to meet, but for the listeners that a library adds once, in the first. */
  private *end(run: Run): Turns<void> {
    const { sandbox } = this;
    const isFirst = this.played++ === 0;
    const hasMoreToRun = run.end();
    if (sandbox.isStopped) return;
    if (hasMoreToRun) yield;
    yield* drainTimers(sandbox, this.setup.horizon);
    sandbox.listeners.forget(!isFirst);
    sandbox.run = undefined;
  }
}
