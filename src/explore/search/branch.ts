import { focus } from './focus';
import type { Run } from '../play/run';
import type { Turns } from '../sandbox/sandbox';
import { possibleSteps, type Step } from '../play/steps';

/** Coming to rest begins with this step anyway, so on its own it adds nothing to the story before it. */
export const resolvesOldest = (step: Step): boolean => step.kind === 'resolve' && step.at === 0;

/** A story that is to be taken further. */
export class Branch {
  /** The steps that could follow it. */
  next: Step[] = [];
  /** The story that goes on to resolve the oldest call, if this one's run has served for it too. */
  afterOldest: Branch | undefined = undefined;

  /** `room` is how many more steps it may be given. */
  constructor(
    readonly steps: Step[],
    private readonly room = 1,
  ) {}

  /** Undefined if no step may follow that one. */
  after(step: Step): Branch | undefined {
    return this.room > 1 ? new Branch([...this.steps, step], this.room - 1) : undefined;
  }

  /** For a run that has taken its steps, and is about to come to rest. */
  *lookAhead(run: Run): Turns<void> {
    if (run.hasFailed) return;
    const possible = possibleSteps(run.setup, run.situation);
    this.next = run.setup.focused ? focus(run, this.steps, possible) : possible;
    const step = this.next.find(resolvesOldest);
    const call = run.calls.pending[0];
    // As a step, that would first let time pass until the call's function wakes.
    if (!step || call!.task.waitsFor === 'timer') return;
    this.afterOldest = this.after(step);
    if (!this.afterOldest) return;
    yield* run.settle(call!, false);
    yield* this.afterOldest.lookAhead(run);
  }
}
