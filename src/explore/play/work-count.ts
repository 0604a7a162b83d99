// What work a run has under way as its steps are taken. A focused search goes by that.
import type { Sandbox } from '../sandbox/sandbox';
import type { Calls } from './calls';
import type { Setup } from './setup';
import { isUsersStep, type Step } from './steps';
import type { Subject } from './subject';

export class WorkCount {
  /** Whether a call or a timer was pending at the user's first step. */
  wasLoading = false;
  /** Whether each of the user's steps has come at rest, and each call has been answered in its turn. */
  isInOrder = true;
  hasActed = false;
  private before = 0;
  private beforeLastStep: unknown[] = [];

  constructor(
    private readonly run: { calls: Calls; opened: ReadonlySet<unknown>; setup: Setup; subject: Subject },
    private readonly sandbox: Sandbox,
  ) {}

  /** Whether a call, a timer or a subscription has started since the user's first step. */
  get hasStarted(): boolean {
    return this.total > this.before;
  }

  /** Whether the last step has started work, updated any state or set a ref. */
  get hasChangedAnything(): boolean {
    return this.marks.some((mark, index) => !Object.is(mark, this.beforeLastStep[index]));
  }

  noteFirstStep(): void {
    this.before = this.total;
    this.wasLoading = this.run.calls.pending.length > 0 || this.sandbox.time.toNextTimer < Infinity;
  }

  /** To be called before it is taken. */
  noteStep(step: Step): void {
    const { calls, setup } = this.run;
    this.hasActed ||= step.kind === 'action';
    if (!setup.focused) return;
    this.beforeLastStep = this.marks;
    const isAtRest = !calls.pending.length && this.sandbox.time.toNextTimer > setup.horizon;
    const isInTurn = step.kind === 'wait' || (step.kind === 'resolve' && step.at === 0);
    this.isInOrder &&= isUsersStep(step) ? isAtRest : isInTurn;
  }

  private get marks(): unknown[] {
    const { updates, tree } = this.run.subject;
    const refs = tree.slots.filter(({ kind }) => kind === 'useRef');
    return [this.total, updates, ...refs.map(({ value }) => (value as { current: unknown }).current)];
  }

  private get total(): number {
    const { run, sandbox } = this;
    return run.calls.all.length + run.opened.size + sandbox.time.started + sandbox.listeners.added;
  }
}
