// Whether a run has started calls, timers or subscriptions since the user's first step. A focused search goes by that.
import type { Sandbox } from '../sandbox/sandbox';
import type { Calls } from './calls';

export class WorkCount {
  /** Whether a call or a timer was pending at that step. */
  wasLoading = false;
  /** Whether any had started by the time the run came to rest. */
  hadStarted = false;
  private before = 0;

  constructor(
    private readonly run: { calls: Calls; opened: ReadonlySet<unknown> },
    private readonly sandbox: Sandbox,
  ) {}

  get hasStarted(): boolean {
    return this.total > this.before;
  }

  noteFirstStep(): void {
    this.before = this.total;
    this.wasLoading = this.run.calls.pending.length > 0 || this.sandbox.time.toNextTimer < Infinity;
  }

  noteRest(): void {
    this.hadStarted = this.hasStarted;
  }

  private get total(): number {
    const { run, sandbox } = this;
    return run.calls.all.length + run.opened.size + sandbox.time.started + sandbox.listeners.added;
  }
}
