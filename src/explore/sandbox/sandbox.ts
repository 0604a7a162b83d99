// Plays in bursts of turns, queued together so that nothing else can run between them. Between bursts, Node says whose
// callback is next. If it is a runner's time-out, or any other test's, the globals are put back first. Bun and Deno
// do not say, so there they stay replaced until the end.
import { captureSite, linesOf, macrotask, realTimer } from '../../core';
import type { Line } from '../../env/stack';
import { BunRejections } from './bun-rejections';
import { CURRENT_RUN, type CurrentRun, type Use, type WorkKind } from './current-run';
import { Bun, isBrowser, realNow } from './host';
import { LIMITS } from './limits';
import { Listeners } from './listeners';
import { guardNetwork, isRefusedByBun } from './network';
import { RealWork } from './real-work';
import { ownWorkError, realFetchError, slowWorkError } from './refusals';
import { applySwaps, isInPlace, type Swap } from './swaps';
import { trapUncaught, UNHANDLED } from './uncaught';
import { VirtualTime } from './virtual-time';
import { MissedWork, WatchBreaks } from './watch-breaks';

const TURNS_IN_FIRST_BURST = 16;
const MOST_TURNS_IN_A_BURST = 512;
/** After this many looks at real work in a row, each comes a millisecond after the last. */
const HURRIED_LOOKS = 50;
/** How long real work that we cannot see is given to show itself. */
const LINGERING_MILLISECONDS = 30;

/** Work that gives way to promises at each `yield`. Not an async function, whose own promises would double the cost. */
export type Turns<T> = Generator<void, T, void>;

/** Hears what the hook sets going. */
export interface Witness {
  /** `stack` gives the lines of the code that is starting it. That is slow. */
  onWork?(work: { kind: WorkKind; isAfterAction: boolean; stack(): Line[] }): void;
  onUse?(use: Use): void;
}

const stack = (): Line[] => linesOf(captureSite());

/** Thrown through a search that has been told to stop. */
export class Stopped {}

export class Sandbox {
  readonly realWork = new RealWork((isOurs) => (isOurs || this.hasRefusedRequest ? this.enter() : this.leave()));
  readonly time = new VirtualTime(() => {
    this.realWork.noteStart('timer');
    this.noteWork('timer');
  });
  readonly listeners = new Listeners(
    (swaps) => this.entered?.undo.unshift(applySwaps(swaps)),
    (type, isOnPage) => {
      this.noteWork('subscription');
      if (isOnPage) this.witness.onUse?.({ kind: 'event', name: type });
    },
  );
  readonly bunRejections = Bun && new BunRejections();
  /** The run that `later` and `spy` belong to. */
  run: CurrentRun | undefined = undefined;
  /** An error that ends the whole exploration. */
  fatal: Error | undefined = undefined;
  isStopped = false;
  private readonly watchBreaks = new WatchBreaks(this.realWork);
  private entered: { swaps: Swap[]; undo: Array<() => void> } | undefined = undefined;
  private resume: (() => void) | undefined = undefined;
  private isInBurst = false;
  private turnsInBurst = TURNS_IN_FIRST_BURST;
  /** How many real turns the wait that is under way has asked for. */
  private looks = 0;
  private wantsRealTurn = false;
  private isLingering = false;
  private hasGivenUp = false;
  /** A client may try again when it hears that its socket has closed, and that callback is not ours. */
  private hasRefusedRequest = false;

  constructor(private readonly witness: Witness) {}

  noteWork(kind: WorkKind, isAfterAction = false): void {
    this.witness.onWork?.({ kind, isAfterAction, stack });
  }

  /** Plays a whole search. That begins again if real work has started unwatched. */
  playOut<T>(begin: () => Turns<T>): Promise<T> {
    return this.drive(this.watched(begin));
  }

  private *watched<T>(begin: () => Turns<T>): Turns<T> {
    try {
      let outcome: T;
      try {
        outcome = yield* begin();
      } finally {
        yield* this.linger();
      }
      if (this.fatal) throw this.fatal;
      return outcome;
    } catch (error) {
      if (!(error instanceof MissedWork)) throw error;
      yield* this.outlast(error);
      return yield* this.watched(begin);
    }
  }

  /** Runs `turns` to its end, going on after each `yield` when every promise that can has run. */
  private drive<T>(turns: Turns<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.resume = () => {
        this.realWork.isInStep = true;
        try {
          for (const reason of this.bunRejections?.takeUnhandled() ?? []) this.onUncaught(reason, UNHANDLED);
          const interruption = this.isStopped ? new Stopped() : this.watchBreaks.takeMissedWork();
          const { done, value } = interruption ? turns.throw(interruption) : turns.next();
          if (!done) return;
          resolve(value);
        } catch (error) {
          reject(error);
        } finally {
          this.realWork.isInStep = false;
        }
        this.resume = undefined;
        this.cleanup();
      };
      this.realWork.watchStarts(true);
      this.queueBurst();
    });
  }

  cleanup(): void {
    this.isStopped = true;
    this.realWork.ownsEverything = false;
    this.realWork.watchStarts(false);
    this.realWork.watchCallbacks(false);
    this.time.stop();
    this.leave();
  }

  /** Lets real time pass. If that is not enough, it throws what `tooSlow` gives. */
  *waitUntil(isDone: () => boolean, tooSlow: () => Error): Turns<void> {
    const deadline = realNow() + LIMITS.realMilliseconds;
    try {
      while (!this.hasGivenUp && !isDone()) {
        if (realNow() > deadline) throw this.giveUp(tooSlow());
        this.looks++;
        this.wantsRealTurn = true;
        yield;
      }
    } finally {
      this.looks = 0;
    }
  }

  /** `unanswered` names a call whose function is still at work, if there is one. */
  *finishRealWork(unanswered: () => string | undefined): Turns<void> {
    const { realWork } = this;
    const endless = realWork.hooksOwn.find(({ delay, isPending }) => delay > LIMITS.realMilliseconds && isPending());
    if (endless && !this.hasGivenUp) throw this.giveUp(ownWorkError(endless.site));
    yield* this.waitUntil(
      () => !realWork.isPending,
      () => slowWorkError(unanswered() ?? 'Real work that the hook started'),
    );
  }

  /** Where real work can go unseen, this gives it time to reach a hook, which is then refused. */
  *linger(): Turns<void> {
    if (this.isStopped || (this.realWork.isSeen && !this.hasRefusedRequest)) return;
    const until = realNow() + LINGERING_MILLISECONDS;
    this.isLingering = true;
    yield* this.waitUntil(() => realNow() > until, ownWorkError);
    this.isLingering = false;
  }

  /** A hook is being updated, or is calling out. Between bursts, only real work can have caused that. */
  noteActivity(): void {
    if (this.isStopped || (this.isInBurst && !this.realWork.hasSentMessage)) return;
    const [own] = this.realWork.hooksOwn;
    if (own || (!this.looks && !this.isInBurst) || this.isLingering) this.fatal ??= ownWorkError(own?.site);
  }

  /** For after the test's code has run, which may have restored a spy or installed a clock over ours. */
  reassert(): void {
    if (!this.entered || this.entered.swaps.every(isInPlace)) return;
    this.leave();
    this.enter();
  }

  /** Lets what was missed come to its end, so that it does not reach into a later run. */
  private *outlast({ tasks }: MissedWork): Turns<void> {
    const { time } = this;
    const until = realNow() + LINGERING_MILLISECONDS;
    function isOver(): boolean {
      const isAtWork = tasks.some(({ isDone }) => !isDone);
      if (isAtWork && time.toNextTimer < Infinity) time.fireNextTimer();
      return realNow() > (isAtWork ? until + LIMITS.realMilliseconds / 2 : until);
    }
    yield* this.waitUntil(isOver, ownWorkError);
  }

  private giveUp(error: Error): Error {
    this.hasGivenUp = true;
    return (this.fatal ??= error);
  }

  private onRequest(error: Error): void {
    this.hasRefusedRequest = true;
    this.fatal ??= error;
  }

  private onUncaught(error: unknown, how: string): void {
    if (isRefusedByBun(error)) this.fatal ??= realFetchError();
    else this.run?.fail(error, how);
  }

  private queueBurst(): void {
    const goOn = (): void => void (this.wantsRealTurn || this.resume?.());
    this.realWork.queueTurns(() => macrotask(() => this.beginBurst()));
    this.realWork.queueUnwatched(() => {
      // A browser tells of an unhandled rejection in a task, which must not have to wait for later steps.
      for (let turn = 0; turn < (isBrowser ? 1 : this.turnsInBurst); turn++) macrotask(goOn);
      macrotask(() => this.endBurst());
    });
  }

  private beginBurst(): void {
    this.realWork.watchCallbacks(false);
    this.realWork.ownsEverything = !this.isStopped;
    this.isInBurst = true;
    this.wantsRealTurn = false;
    this.enter();
    if (!this.isStopped && this.turnsInBurst > TURNS_IN_FIRST_BURST) this.watchBreaks.begin();
  }

  private endBurst(): void {
    if (!this.isStopped) this.watchBreaks.end();
    this.realWork.ownsEverything = this.isInBurst = false;
    if (!this.resume) return;
    this.realWork.watchCallbacks(!this.isStopped);
    // The turns that follow a request for a real one are wasted.
    this.turnsInBurst = this.wantsRealTurn ? 8 : Math.min(this.turnsInBurst * 4, MOST_TURNS_IN_A_BURST);
    if (this.looks > HURRIED_LOOKS) this.realWork.queueTurns(() => realTimer(() => this.queueBurst(), 1));
    else this.queueBurst();
  }

  private enter(): void {
    if (this.isStopped || this.entered) return;
    const untrap = trapUncaught((error, how) => this.onUncaught(error, how));
    const swaps: Swap[] = [
      [globalThis, CURRENT_RUN, () => this.run],
      ...this.time.swaps(),
      ...this.listeners.swaps(),
      ...this.realWork.swaps(),
      ...(this.bunRejections?.swaps() ?? []),
      ...guardNetwork((error) => this.onRequest(error)),
    ];
    this.entered = { swaps, undo: [applySwaps(swaps), untrap] };
  }

  private leave(): void {
    for (const undo of this.entered?.undo ?? []) undo();
    this.entered = undefined;
  }
}
