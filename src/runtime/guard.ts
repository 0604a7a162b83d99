import { nestedUpdatesError, runawayError, uncachedPromiseError, type Suspect } from '../diagnostics/loop-errors';
import type { Timeline } from '../diagnostics/timeline';
import { currentTurn } from '../env/tasks';
import type { Effect, EffectCell } from './effect';
import type { Node } from './node';
import type { Pass } from './pass';

const MOST_NESTED_UPDATES = 50;
// A loop may pass through several effects, one in each round.
const ROUNDS_WATCHED = 4;
const MOST_PAUSES_FOR_NEW_PROMISES = 10;

/** The slot that an update was sent to. */
export interface UpdateSource {
  readonly node: Node;
  readonly kind: string;
  readonly index: number;
}

/** Counts a tree's renders, and turns a loop into an error. It looks for the cause only when near a limit. */
export class LoopGuard {
  /** Commits in a row that left urgent work behind. */
  nested = 0;
  running: Suspect | undefined = undefined;
  private rounds = 0;
  private turn = -1;
  private newPromises = 0;
  private suspended = false;
  private suspects: Map<EffectCell, Suspect> | undefined = undefined;
  private lastSource: UpdateSource | undefined = undefined;

  constructor(
    private readonly maxUpdates: number,
    private readonly timeline: Timeline,
  ) {}

  get isNearLimit(): boolean {
    return this.rounds > 1 && this.rounds > this.maxUpdates - ROUNDS_WATCHED;
  }

  /** Each pause takes a task, which would make the error for an uncached promise slow to come. */
  get allowsPause(): boolean {
    return this.newPromises < MOST_PAUSES_FOR_NEW_PROMISES;
  }

  /** The test made a call, or time has passed: what follows is not the same cascade. */
  restart(): void {
    this.rounds = 0;
    this.suspects = undefined;
  }

  /** Promises can go on for ever without letting a timer run, so they do not earn a new count. */
  restartIfTimeHasPassed(): void {
    if (this.turn !== currentTurn()) this.restart();
    this.turn = currentTurn();
  }

  noteEffect(node: Node, effect: Effect): void {
    if (!this.isNearLimit) return;
    this.running = { node, effect, previousDeps: effect.cell.ranWith, setsState: false };
    (this.suspects ??= new Map()).set(effect.cell, this.running);
  }

  noteUpdate(source: UpdateSource): void {
    this.lastSource = source;
    if (this.running) this.running.setsState = true;
    // React starts counting at the second.
    if (this.nested - 1 <= MOST_NESTED_UPDATES) return;
    this.nested = 0;
    throw nestedUpdatesError(source, this.timeline);
  }

  notePass(pass: Pass): void {
    this.suspended = pass.awaited.length > 0 || pass.metNewPromise;
    if (pass.metNewPromise) this.newPromises++;
    else if (!this.suspended) this.newPromises = 0;
  }

  /** Returns an error if another render would be one too many. */
  startRound(): Error | undefined {
    const { maxUpdates, timeline, suspects } = this;
    if (this.rounds++ <= maxUpdates && this.newPromises <= maxUpdates) return undefined;
    const error =
      this.suspended && !suspects
        ? uncachedPromiseError(maxUpdates, timeline)
        : runawayError(maxUpdates, [...(suspects?.values() ?? [])], this.lastSource, timeline);
    this.restart();
    this.newPromises = 0;
    return error;
  }
}
