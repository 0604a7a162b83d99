import { currentTurn } from '../../env/tasks';
import { loopError, type Observer, type UpdateSource } from '../model/observer';
import type { Pass } from '../render/pass';

const MOST_NESTED_COMMITS = 50;
// A loop may pass through several effects, one in each render.
const RENDERS_WATCHED = 4;
const MOST_PAUSES_FOR_NEW_PROMISES = 10;

/** Counts a tree's renders, and turns a loop into an error. */
export class Limits {
  private nestedCommits = 0;
  private renders = 0;
  private turn = -1;
  private newPromises = 0;
  private isSuspended = false;
  private isNear = false;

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
    this.renders = 0;
    this.setNear(false);
  }

  /** Promises can go on for ever without letting a timer run, so they do not earn a new count. */
  restartIfTimeHasPassed(): void {
    if (this.turn !== currentTurn()) this.restart();
    this.turn = currentTurn();
  }

  noteUpdate(source: UpdateSource): void {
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
  }

  /** Returns an error if another render would be one too many. */
  startRender(): Error | undefined {
    if (this.renders++ <= this.maxUpdates && this.newPromises <= this.maxUpdates) {
      if (this.renders > 1 && this.renders > this.maxUpdates - RENDERS_WATCHED) this.setNear(true);
      return undefined;
    }
    const error = loopError(this.observers, { limit: 'maxUpdates', isSuspended: this.isSuspended });
    this.restart();
    this.newPromises = 0;
    return error;
  }

  private setNear(isNear: boolean): void {
    if (isNear === this.isNear) return;
    this.isNear = isNear;
    for (const observer of this.observers) observer.onNearLimit?.(isNear);
  }
}
