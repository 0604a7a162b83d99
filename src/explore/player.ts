// The ways to play a story: as it is, in a variant of the hook, and with each step brought to rest.
import type { Call } from './calls';
import type { Setup } from './options';
import { Run, type RunOptions } from './run';
import type { Sandbox, Turns } from './sandbox';
import { isPossible, isUsersStep, type Move } from './steps';

/** What happens after the mount. */
export type Script = (run: Run) => Turns<void>;

export interface Play extends RunOptions {
  script: Script;
  input?: number;
  onOtherDate?: boolean;
}

/** Thrown through a search that has used up `maxRuns`. */
export class OutOfRuns {}

// Every part of the date differs. It is earlier, so that a deadline which the test has set is still ahead.
const OTHER_DATE = -(((24 + 1) * 60 + 1) * 60_000 + 1001);

export class Player {
  runs = 0;
  calls = 0;
  timers = 0;

  constructor(
    readonly setup: Setup,
    private readonly sandbox: Sandbox,
  ) {}

  *play(play: Play): Turns<Run> {
    const { sandbox, setup } = this;
    if (this.runs >= setup.maxRuns && !play.isTraced) throw new OutOfRuns();
    const run = new Run(setup, sandbox, play);
    yield* run.prepare(sandbox.time.today + (play.onOtherDate ? OTHER_DATE : 0));
    const { started } = sandbox.time;
    try {
      yield* run.mount(play.input ?? 0);
      yield* play.script(run);
      run.judge();
      this.calls += run.calls.started;
      this.timers += sandbox.time.started - started;
    } finally {
      yield* run.end(this.runs++ === 0);
    }
    if (sandbox.fatal) throw sandbox.fatal;
    return run;
  }

  /** Comes to rest, for as long as the horizon allows. */
  rest(run: Run): Turns<void> {
    return run.rest(this.sandbox.time.elapsed + this.setup.horizon);
  }

  /** The same moves, as nearly as a variant allows. StrictMode, for one, may make two calls where there was one. */
  *like(run: Run, story: Run, beforeRest?: Script, until = story.elapsed): Turns<void> {
    for (const move of story.moves) if (!run.hasFailed) yield* this.follow(run, move);
    if (beforeRest) yield* beforeRest(run);
    yield* run.rest(until);
  }

  /**
   * Only the inputs and actions, with a rest of `pause` before each, and the same calls failing.
   * It ends as long after the last of them as the story did, or else at `until`.
   */
  *inOrder(run: Run, story: Run, pause: number, until?: number, onRejection?: () => void): Turns<void> {
    const { time } = this.sandbox;
    const failing = story.moves.filter(({ step }) => step.kind === 'reject').map(({ call }) => call!.which);
    const rejects = ({ label, origin }: Call): boolean => {
      const index = failing.findIndex((call) => call.label === label && call.origin === origin);
      if (index >= 0) onRejection?.();
      return index >= 0 && !!failing.splice(index, 1);
    };
    for (const { step } of story.moves.filter(({ step }) => isUsersStep(step))) {
      yield* run.rest(time.elapsed + pause, rejects);
      if (!run.hasFailed && isPossible(step, run.situation)) yield* run.take(step);
    }
    yield* run.rest(until ?? time.elapsed + story.elapsed - story.lastActed, rejects);
  }

  /** The same moves, except that a call which an input or an action has overtaken is never answered. */
  *withoutLateAnswers(run: Run, story: Run): Turns<void> {
    for (const move of story.moves) {
      if (isUsersStep(move.step)) run.calls.abandon();
      if (!run.hasFailed) yield* this.follow(run, move);
    }
    yield* run.rest(story.elapsed);
  }

  private *follow(run: Run, { step, call, time: then, isLastDue }: Move): Turns<void> {
    const { time } = this.sandbox;
    if (call) {
      const alike = run.calls.like(call.which);
      for (const each of alike.length === call.among ? [alike[call.rank]!] : alike) {
        if (run.calls.pending.includes(each)) yield* run.perform(() => each.settle(step.kind === 'reject'));
      }
    } else if (step.kind === 'timer') {
      for (let goesOn = true; goesOn && time.elapsed + time.toNextTimer <= then; goesOn = !!isLastDue)
        yield* run.fireTimer();
      if (time.elapsed + time.toNextTimer >= then) time.skipTo(then);
    } else if (isPossible(step, run.situation)) yield* run.take(step);
  }
}
