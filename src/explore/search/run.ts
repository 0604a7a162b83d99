// One life of the hook, from `reset` to its unmount, one step at a time.
import { isThenable, print } from '../../core';
import type { Site } from '../../env/stack';
import type { CurrentRun } from '../sandbox/current-run';
import { selectError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { Calls, type Call } from './calls';
import type { Content } from './content';
import type { Violation, Watcher } from './law';
import type { Setup } from './setup';
import { isUsersStep, labelOf, printInput, type Situation, type Step, type TakenStep } from './steps';
import { Subject, type Variant } from './subject';
import { Trace } from './trace';

const MOST_CALLS_IN_A_ROW = 100;
const MOST_TIMERS_DRAINED = 100;
const MOST_TIMERS_AT_ONCE = 10_000;

export interface RunOptions extends Variant {
  /** Whether this is the story itself, rather than a run to compare it with. */
  isStory?: boolean;
  isTraced?: boolean;
}

export class Run implements CurrentRun {
  readonly subject: Subject;
  readonly trace: Trace | undefined;
  readonly calls = new Calls();
  readonly taken: TakenStep[] = [];
  /** The first of each law, by its name. */
  readonly violations = new Map<string, Violation>();
  /** What ended the run early. */
  failure: Violation | undefined = undefined;
  /** The time of the last input, render or action. */
  lastActed = 0;
  /** How the run ended. */
  content!: Content;
  shown = '';
  elapsed = 0;
  private origin = 0;
  private isEnded = false;

  private readonly watchers: Watcher[] = [];

  constructor(
    readonly setup: Setup,
    readonly sandbox: Sandbox,
    options: RunOptions,
  ) {
    this.trace = options.isTraced ? new Trace() : undefined;
    this.subject = new Subject(setup, options, this.watchers, this.trace);
    if (!options.isStory) return;
    for (const [name, law] of setup.laws) {
      const watcher = law.watch?.(this, (violation) => this.violate(name, violation));
      if (watcher) this.watchers.push(watcher);
    }
  }

  get hasFailed(): boolean {
    return !!this.failure;
  }

  get situation(): Situation {
    const { input, isMounted, latest } = this.subject;
    return {
      input,
      isMounted,
      hasResult: !!latest,
      hasTimer: this.sandbox.time.toNextTimer < Infinity,
      pending: this.calls.pending,
    };
  }

  hold(name: string, args: unknown[], outcome: Promise<unknown>): Promise<unknown> {
    if (this.isEnded) return outcome;
    const [call, promise] = this.calls.start(name, args, this.origin, outcome);
    this.trace?.start(call);
    return promise;
  }

  spy(name: string | undefined): ReturnType<CurrentRun['spy']> {
    return this.subject.spy(name);
  }

  has(kind: Step['kind']): boolean {
    return this.taken.some(({ step }) => step.kind === kind);
  }

  fail(cause: unknown, how: string): void {
    this.failWith({ text: `${how}:`, cause, site: cause as Site });
  }

  abort(error: Error): void {
    this.sandbox.fatal ??= error;
  }

  /** Calls `reset`, and sets the clock. */
  *prepare(date: number): Turns<void> {
    const { sandbox } = this;
    if (this.setup.reset) yield* this.reset(date);
    sandbox.time.restart(date);
    sandbox.time.sites = this.trace && new Map();
    sandbox.listeners.keepsSites = !!this.trace;
    sandbox.listeners.forget(false);
    sandbox.run = this;
  }

  mount(input: number): Turns<void> {
    this.trace?.step(
      this.setup.inputs[input] === undefined ? 'mount' : `mount with ${printInput(this.setup, input)}`,
      false,
    );
    return this.perform(() => this.subject.render(input));
  }

  *take(step: Step): Turns<void> {
    const { subject, calls } = this;
    const { time } = this.sandbox;
    const taken: TakenStep = { step, time: 0 };
    const which = step.kind === 'resolve' || step.kind === 'reject' ? calls.pending[step.at] : undefined;
    this.trace?.step(labelOf(step, this.setup, calls.pending), false, which);
    this.taken.push(taken);
    if (isUsersStep(step)) {
      this.origin++;
      this.lastActed = time.elapsed;
    }
    if (which) {
      const alike = calls.like(which);
      taken.call = { which, rank: alike.indexOf(which), among: alike.length };
      yield* this.perform(() => which.settle(step.kind === 'reject'));
    } else if (step.kind === 'timer') yield* this.fireTimer();
    else if (step.kind === 'action') yield* this.perform(() => this.setup.actions[step.name]!(subject.latest!.result));
    else if (step.kind === 'unmount') yield* this.perform(() => subject.unmount());
    else yield* this.perform(() => subject.render(step.kind === 'input' ? step.at : subject.input));
    taken.time = time.elapsed;
    taken.isLastDue = time.toNextTimer > 0;
  }

  /** Does something, then lets the renders, effects and promises that follow from it run. */
  *perform(action: () => unknown): Turns<void> {
    const { tree } = this.subject;
    try {
      action();
    } catch (error) {
      this.fail(error, 'This was thrown');
    }
    for (let isFirst = true; isFirst || tree.hasWork; isFirst = false) {
      tree.flush('turn', isFirst ? 'afresh' : 'on');
      yield;
    }
    for (const error of tree.takeErrors()) this.fail(error, 'This was thrown');
  }

  *fireTimer(): Turns<void> {
    const { time } = this.sandbox;
    yield* this.perform(() => {
      time.fireNextTimer();
      time.delayZeroTimers(true);
    });
    time.delayZeroTimers(false);
  }

  /** Settles the pending calls, oldest first, and fires the timers that are due by `until`. */
  *rest(until: number, rejects?: (call: Call) => boolean): Turns<void> {
    const { time } = this.sandbox;
    for (let calls = 0, timers = 0; !this.hasFailed;) {
      const call = this.calls.pending[0];
      if (call && calls++ < MOST_CALLS_IN_A_ROW) {
        this.trace?.step(`resolve ${call.label}`, true, call);
        yield* this.perform(() => call.settle(!!rejects?.(call)));
      } else if (call || timers > MOST_TIMERS_AT_ONCE + until) {
        const what = call
          ? `each answer leads to another call, such as ${call.label}`
          : 'timers keep starting more timers';
        this.failWith({ text: `The hook never comes to rest: ${what}.` });
      } else if (time.elapsed + time.toNextTimer <= until) {
        calls = 0;
        timers++;
        this.trace?.step('timer', true);
        yield* this.fireTimer();
      } else return time.skipTo(until);
    }
  }

  /** Notes how the run has ended, and checks what can only be checked then. */
  judge(): void {
    const { subject } = this;
    this.elapsed = this.sandbox.time.elapsed;
    // After an error or an unmount the last result is only what was left in mid-air.
    const hasResult = subject.isMounted && !this.hasFailed;
    try {
      this.content = hasResult ? subject.content() : new Map([['result', this.hasFailed ? 'an error' : 'unmounted']]);
      if (this.trace && hasResult && subject.latest) this.shown = print(this.setup.select(subject.latest.result));
    } catch (error) {
      throw selectError(error);
    }
    for (const watcher of this.watchers) watcher.onRest?.();
  }

  /** Leaves nothing for the next run to meet. `keepsListeners` spares those that a library adds once, on first use. */
  *end(keepsListeners: boolean): Turns<void> {
    const { sandbox, subject, calls } = this;
    this.isEnded = true;
    this.trace?.close();
    const hasMoreToRun = subject.isMounted || this.hasFailed;
    subject.tree.unmount();
    calls.settleAll();
    if (sandbox.isStopped) return;
    if (hasMoreToRun) yield;
    yield* this.drainTimers();
    sandbox.listeners.forget(!keepsListeners);
    sandbox.run = undefined;
  }

  private violate(law: string, violation: Violation): void {
    if (!this.isEnded && !this.violations.has(law)) this.violations.set(law, violation);
  }

  private failWith(failure: Violation): void {
    if (this.isEnded || this.failure) return;
    this.failure = failure;
    for (const watcher of this.watchers) watcher.onFailure?.(failure);
  }

  private *reset(date: number): Turns<void> {
    const { sandbox } = this;
    sandbox.time.restart(date);
    const resetting = this.setup.reset!();
    let isDone = !isThenable(resetting);
    if (isThenable(resetting)) {
      resetting.then(
        () => (isDone = true),
        (error: Error) => {
          isDone = true;
          this.abort(error);
        },
      );
    }
    do {
      yield;
      if (!isDone && sandbox.time.toNextTimer < Infinity) sandbox.time.fireNextTimer();
    } while (!isDone);
    yield* this.drainTimers();
  }

  /** A library that shares a timer between its users would wait for ever for one that was dropped. */
  private *drainTimers(): Turns<void> {
    const { time } = this.sandbox;
    const until = time.elapsed + this.setup.horizon;
    for (let left = MOST_TIMERS_DRAINED; left > 0 && time.elapsed + time.toNextTimer <= until; left--)
      yield* this.fireTimer();
  }
}
