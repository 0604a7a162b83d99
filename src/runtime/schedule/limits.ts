import { currentTurn } from '../../env/tasks';
import { loopError, type Observer, type UpdateSource } from '../model/observer';
import type { Pass } from '../render/pass';
import { Causes, isFlushingAnyTree } from './causes';

const MOST_NESTED_COMMITS = 50;
// A loop may pass through several effects, one in each render.
const RENDERS_WATCHED = 4;
/** For how many renders before `maxUpdates` causes are traced, and the chain of them that makes a loop. */
const RENDERS_TRACED = 256;
const SHORTEST_LOOP = 8;
/** A loop can hide its causes, behind a queue. It must still end, since no time-out can fire among promises. */
const MOST_RENDERS_IN_A_TURN = 500_000;
const MOST_PAUSES_FOR_NEW_PROMISES = 10;

/** Counts a tree's renders, and turns a loop into an error. */
export class Limits {
  private nestedCommits = 0;
  private renders = 0;
  private turn = -1;
  private newPromises = 0;
  private isSuspended = false;
  private isNear = false;
  private readonly causes = new Causes();
  /** The count of renders at the last update that was made outside any flush. */
  private lastUpdateBetweenFlushes = -Infinity;
  private pardoned = { turn: -1, renders: 0 };

  constructor(
    private readonly maxUpdates: number,
    private readonly observers: readonly Observer[],
  ) {}

  /** Each pause takes a task, which would make the error for an uncached promise slow to come. */
  get allowsPause(): boolean {
    return this.newPromises < MOST_PAUSES_FOR_NEW_PROMISES;
  }

  /** The test made a call, or time has passed: what follows is not the same cascade. */
  restart(): void {
    this.countAfresh();
    this.causes.trace(false);
  }

  /** Runs a flush, which may be the cause of later updates. */
  asCause(flush: () => void): void {
    this.causes.during(flush);
  }

  noteEffect(): void {
    this.causes.noteEffect();
  }

  /** Promises can go on for ever without letting a timer run, so they do not earn a new count. */
  restartIfTimeHasPassed(): void {
    if (this.turn !== currentTurn()) this.restart();
    this.turn = currentTurn();
  }

  noteUpdate(source: UpdateSource): void {
    if (!isFlushingAnyTree()) {
      this.lastUpdateBetweenFlushes = this.renders;
      this.causes.noteUpdate();
    }
    // React starts counting at the second.
    if (this.nestedCommits - 1 <= MOST_NESTED_COMMITS) return;
    this.nestedCommits = 0;
    throw loopError(this.observers, { limit: 'nested commits', source });
  }

  notePass(pass: Pass): void {
    this.isSuspended = pass.awaited.length > 0 || pass.metNewPromise;
    if (pass.metNewPromise) this.newPromises++;
    else if (!this.isSuspended) this.newPromises = 0;
  }

  noteCommit(leftUrgentWork: boolean): void {
    this.nestedCommits = leftUrgentWork ? this.nestedCommits + 1 : 0;
    if (this.nestedCommits > MOST_NESTED_COMMITS - RENDERS_WATCHED) this.setNear(true);
  }

  /** Returns an error if another render would be one too many. */
  startRender(): Error | undefined {
    if (this.renders > this.maxUpdates && this.isFedFromOutside()) this.countAfresh();
    this.causes.trace(
      this.renders > Math.max(0, this.maxUpdates - RENDERS_TRACED) ||
        (this.maxUpdates < RENDERS_TRACED && this.causes.chain > 0),
    );
    if (this.renders++ <= this.maxUpdates && this.newPromises <= this.maxUpdates) {
      if (this.renders > 1 && this.renders > this.maxUpdates - RENDERS_WATCHED) this.setNear(true);
      return undefined;
    }
    const error = loopError(this.observers, { limit: 'maxUpdates', isSuspended: this.isSuspended });
    this.restart();
    this.newPromises = 0;
    return error;
  }

  private countAfresh(): void {
    this.renders = 0;
    this.lastUpdateBetweenFlushes = -Infinity;
    this.setNear(false);
  }

  /** Whether the renders that have reached the limit are those of a stream of updates, rather than of a loop. */
  private isFedFromOutside(): boolean {
    const isRecent = this.renders - this.lastUpdateBetweenFlushes <= Math.min(RENDERS_TRACED, this.maxUpdates) / 2 + 1;
    if (!isRecent || this.causes.chain >= SHORTEST_LOOP) return false;
    const turn = currentTurn();
    this.pardoned = { turn, renders: this.renders + (turn === this.pardoned.turn ? this.pardoned.renders : 0) };
    return this.pardoned.renders < MOST_RENDERS_IN_A_TURN;
  }

  private setNear(isNear: boolean): void {
    if (isNear === this.isNear) return;
    this.isNear = isNear;
    for (const observer of this.observers) observer.onNearLimit?.(isNear);
  }
}
