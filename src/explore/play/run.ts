// One life of the hook, from its mount to its unmount, one step at a time.
import { captureSite, isStructural, isThenable, print } from '../../core';
import type { Site } from '../../env/stack';
import type { CurrentRun, Use } from '../sandbox/current-run';
import { eventThrewError, unansweredError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { UNHANDLED } from '../sandbox/uncaught';
import { Calls, type Call } from './calls';
import type { Reader } from '../observe/content';
import { readLateParts } from '../observe/late-parts';
import { keyOf, type Violation, type Watcher } from './watcher';
import { observe, type Observation } from './observation';
import { printMount } from './inputs';
import { readRun } from './reading';
import { comeToRest, type Fate } from './rest';
import type { Setup } from './setup';
import { isHandlers, isUsersStep, labelOf, sameStep, type Situation, type Step, type TakenStep } from './steps';
import { isState } from './stores';
import { Subject, type Variant } from './subject';
import { Trace } from './trace';
import { WorkCount } from './work-count';

/** All that a run knows of a law. */
export interface WatchingLaw {
  watch?(run: Run, violate: (violation: Violation) => void): Watcher | undefined;
}

export interface RunOptions extends Variant {
  /** By name. Only the story itself has them, and not a run to compare it with. */
  laws?: ReadonlyMap<string, WatchingLaw>;
  /** The keys of the violations that are known, and not to be noted again. */
  muted?: ReadonlySet<string>;
  isTraced?: boolean;
  /** Whether a rejection may go unhandled without ending the run. */
  allowsUnhandled?: boolean;
  /** The status with which requests fail, rather than reject. */
  failsWith?: number;
  watch?(run: Run): Watcher;
}

export class Run implements CurrentRun {
  readonly subject: Subject;
  readonly trace: Trace | undefined;
  readonly calls = new Calls();
  readonly work: WorkCount;
  readonly taken: TakenStep[] = [];
  /** What has been read, such as keys of the storage. */
  readonly reads = new Set<string>();
  /** What is running until it is closed, with where it was opened if the run is traced. */
  readonly opened = new Set<{ call: string; site: Site | undefined }>();
  /** The first of each law, by its name. */
  readonly violations = new Map<string, Violation>();
  /** What ended the run early. */
  failure: Violation | undefined = undefined;
  /** Either the event itself or a listener of the hook's may have thrown it. */
  thrownByEvent: { name: string; error: unknown } | undefined = undefined;
  /** The time of the user's last step. */
  lastActed = 0;
  /** What a law wants read at the end, beside the result. */
  readonly alsoReads: Array<(reader: Reader) => unknown> = [];
  hasStrayed = false;
  private origin = 0;
  private isEnded = false;
  private readonly watchers: Watcher[] = [];

  constructor(
    readonly setup: Setup,
    readonly sandbox: Sandbox,
    private readonly options: RunOptions,
  ) {
    this.trace = options.isTraced ? new Trace() : undefined;
    this.work = new WorkCount(this, sandbox);
    this.subject = new Subject(setup, options, this.watchers, this.trace, sandbox);
    if (options.watch) this.watchers.push(options.watch(this));
    options.laws?.forEach((law, name) => {
      const watcher = law.watch?.(this, (violation) => this.violate(name, violation));
      if (watcher) this.watchers.push(watcher);
    });
  }

  get hasFailed(): boolean {
    return !!this.failure;
  }

  get isMounted(): boolean {
    return this.subject.isMounted;
  }

  get situation(): Situation {
    const { input, isMounted, latest } = this.subject;
    return {
      input,
      isMounted,
      hasResult: !!latest,
      hasTimer: this.sandbox.time.toNextTimer < Infinity,
      pending: this.calls.pending,
      view: this.subject.view,
      isLeaving: this.subject.isLeaving,
      taken: this.taken,
    };
  }

  hold(name: string, args: unknown[], answer: () => unknown): Promise<unknown> {
    const { sandbox } = this;
    sandbox.noteActivity();
    sandbox.realWork.noteStart('call');
    sandbox.noteWork('request', this.work.hasActed);
    const task = sandbox.realWork.startTask(answer);
    if (this.isEnded) return task.outcome;
    const [call, promise] = this.calls.start(name, args, this.origin, task, sandbox.time.elapsed);
    this.subject.handling.noteCall(call);
    this.trace?.start(call);
    return sandbox.bunRejections?.adopt(promise) ?? promise;
  }

  spy(name: string | undefined, isSteady: boolean): ReturnType<CurrentRun['spy']> {
    return this.subject.spies.get(name, isSteady);
  }

  fail(cause: unknown, how: string): void {
    if (how === UNHANDLED && this.options.allowsUnhandled) return;
    this.failWith({ text: `${how}:`, cause, site: cause as Site, isStructural: isStructural(cause) });
  }

  noteRead(label: string): void {
    this.reads.add(label);
    this.trace?.reads.set(label, captureSite());
  }

  noteUse(use: Use): void {
    this.setup.steering.onUse?.(use);
  }

  noteTold(name: string, what: unknown): void {
    for (const watcher of this.watchers) watcher.onTold?.(name, what);
  }

  listenersOf(type: string): EventTarget[] {
    return this.sandbox.listeners.left.flatMap((listener) => (listener.type === type ? listener.target : []));
  }

  noteLeaving(): void {
    this.subject.isLeaving = true;
  }

  open(call: string): () => void {
    const opened = { call, site: this.trace && captureSite() };
    this.sandbox.noteWork('subscription');
    this.opened.add(opened);
    return () => void this.opened.delete(opened);
  }

  abort(error: Error): void {
    this.sandbox.fatal ??= error;
  }

  mount(input: number): Turns<void> {
    this.trace?.step(printMount(this.setup, input), false);
    return this.perform(() => this.subject.render(input));
  }

  *take(step: Step): Turns<void> {
    const { calls } = this;
    const { time } = this.sandbox;
    const taken: TakenStep = { step, time: 0 };
    const which = step.kind === 'resolve' || step.kind === 'reject' ? calls.pending[step.at] : undefined;
    this.trace?.step(labelOf(step, this.setup, calls.pending), false, which);
    this.taken.push(taken);
    this.work.noteStep(step);
    if (which) {
      const alike = calls.like(which);
      const { name, label, origin } = which;
      taken.call = { which: { name, label, origin }, rank: alike.indexOf(which), among: alike.length };
      yield* this.answer(which, step.kind === 'reject');
    } else if (step.kind === 'timer') yield* this.fireTimer();
    else if (step.kind === 'wait') yield* this.wait();
    else yield* this.perform(() => this.begin(step));
    taken.time = time.elapsed;
    taken.isLastDue = time.toNextTimer > 0;
  }

  /** For a run that follows a story. If the story's handler is not there, or not as it was, the two are no longer the same story. */
  *takeIfPossible(step: Step): Turns<void> {
    if (this.hasFailed) return;
    const same = sameStep(step, this.setup, this.situation);
    if (same) yield* this.take(same);
    else this.hasStrayed ||= isHandlers(step);
  }

  /** Sets off a step that settles no call and fires no timer. Nothing is rendered yet. */
  begin(step: Step): void {
    const { subject, sandbox } = this;
    if (isUsersStep(step)) {
      if (!this.origin) this.work.noteFirstStep();
      this.origin++;
      this.lastActed = sandbox.time.elapsed;
    }
    if (step.kind === 'unmount') return subject.unmount();
    if (step.kind === 'event') return this.happen(step.name);
    if (step.kind !== 'action') return subject.render(step.kind === 'input' ? step.at : subject.input);
    const returned = isHandlers(step) ? subject.handle(step) : subject.act(step.name);
    if (returned instanceof Promise) sandbox.bunRejections?.adopt(returned);
    sandbox.reassert();
  }

  /** Does something, then lets the renders, effects, promises and real work that follow from it run. */
  *perform(action: () => unknown, work?: Call | number): Turns<void> {
    const { sandbox } = this;
    const { tree, handling } = this.subject;
    handling.beginWork(work);
    try {
      action();
    } catch (error) {
      this.fail(error, 'This was thrown');
    }
    for (let isFirst = true; isFirst || tree.hasWork; isFirst = false) {
      tree.flush('turn', isFirst ? 'afresh' : 'on');
      yield;
      if (sandbox.realWork.isPending) yield* sandbox.finishRealWork(() => this.unanswered.at(-1)?.label);
      sandbox.realWork.forget();
    }
    handling.endWork();
    for (const error of tree.takeErrors()) this.fail(error, 'This was thrown');
    for (const watcher of this.watchers) watcher.onRendered?.(work);
  }

  /** As a step. If the call's function is asleep on a timer, time passes until it wakes. */
  *answer(call: Call, rejects: boolean): Turns<void> {
    const { time } = this.sandbox;
    const until = call.startedAt + this.setup.horizon;
    const isAsleep = (): boolean => call.task.waitsFor === 'timer' && !call.task.isDone && !call.isAborted;
    while (!rejects && isAsleep() && time.elapsed + time.toNextTimer <= until) yield* this.fireTimer();
    yield* this.settle(call, rejects);
  }

  settle(call: Call, rejects: boolean): Turns<void> {
    return this.perform(() => call.settle(rejects, this.options.failsWith), call);
  }

  *fireTimer(): Turns<void> {
    const { time } = this.sandbox;
    function fire(): void {
      time.fireNextTimer();
      time.delayZeroTimers(true);
    }
    yield* this.perform(fire, time.nextTimer);
    time.delayZeroTimers(false);
  }

  /** Settles the pending calls, oldest first, and fires the timers that are due by `until`. */
  *rest(until: number, fateOf?: (call: Call) => Fate): Turns<void> {
    const endless = yield* comeToRest(this, until, fateOf);
    if (endless) this.failWith(endless);
  }

  /** Has the laws check what can only be checked at rest, and gives how the run has ended. */
  *finish(): Turns<Observation> {
    const { sandbox, trace } = this;
    const reader = readRun(this);
    for (const read of this.alsoReads) read(reader);
    if (reader.lateParts.length) yield* readLateParts(reader, sandbox);
    if (trace) trace.state = this.subject.tree.slots.map((slot) => (isState(slot) ? print(slot.value) : ''));
    for (const watcher of this.watchers) watcher.onRest?.();
    const isOverdue = ({ startedAt }: Call): boolean => sandbox.time.elapsed - startedAt >= this.setup.horizon;
    const overdue = this.options.laws && !this.hasFailed && this.unanswered.find(isOverdue);
    if (overdue) throw unansweredError(overdue.label);
    return observe(this, reader);
  }

  /** Unmounts, and answers every call. Returns whether that may have set promises going. */
  end(): boolean {
    const wasRunning = this.subject.isMounted || this.hasFailed;
    this.isEnded = true;
    this.trace?.close();
    this.subject.tree.unmount();
    this.calls.settleAll();
    return wasRunning;
  }

  private *wait(): Turns<void> {
    if (this.trace) this.trace.isWaiting = true;
    yield* this.rest(this.sandbox.time.elapsed + this.setup.horizon);
    if (this.trace) this.trace.isWaiting = false;
  }

  private happen(name: string): void {
    try {
      const returned = this.setup.events[name]!();
      if (isThenable(returned)) returned.then(undefined, (error) => this.abort(eventThrewError(name, error)));
    } catch (error) {
      this.thrownByEvent ??= { name, error };
      throw error;
    }
    this.sandbox.reassert();
  }

  /** The calls whose functions are still at work. */
  private get unanswered(): Call[] {
    return this.calls.all.filter(({ task, isAborted }) => !task.isDone && !isAborted);
  }

  private violate(law: string, violation: Violation): void {
    if (this.isEnded || this.violations.has(law) || this.options.muted?.has(keyOf(law, violation))) return;
    this.violations.set(law, violation);
  }

  private failWith(failure: Violation): void {
    if (this.isEnded || this.failure) return;
    this.failure = failure;
    for (const watcher of this.watchers) watcher.onFailure?.(failure);
  }
}
