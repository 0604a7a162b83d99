// Replaces the globals only for a burst of turns, queued together so that nothing else can run between them.
// Whenever a runner's time-out, or any other test, gets the event loop, everything is already back in place.
import { macrotask } from '../../core';
import { Listeners } from './listeners';
import { CURRENT_RUN, type CurrentRun } from './current-run';
import { applySwap } from './swaps';
import { trapErrors, trapFetch } from './traps';
import { VirtualTime } from './virtual-time';

const TURNS_IN_A_BURST = 500;

/** Work that gives way to promises at each `yield`. Not an async function, whose own promises would double the cost. */
export type Turns<T> = Generator<void, T, void>;

/** Thrown through a search that has been told to stop. */
export class Stopped {}

export class Sandbox {
  readonly time = new VirtualTime();
  readonly listeners = new Listeners();
  /** The run that `later` and `spy` belong to. */
  run: CurrentRun | undefined = undefined;
  /** An error that ends the whole exploration. */
  fatal: Error | undefined = undefined;
  isStopped = false;
  private undo: Array<() => void> = [];
  private resume: (() => void) | undefined = undefined;

  /** Runs `turns` to its end, going on after each `yield` when every promise that can has run. */
  drive<T>(turns: Turns<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.resume = () => {
        try {
          const { done, value } = this.isStopped ? turns.throw(new Stopped()) : turns.next();
          if (!done) return;
          resolve(value);
        } catch (error) {
          reject(error);
        }
        this.resume = undefined;
        this.cleanup();
      };
      this.queueBurst();
    });
  }

  cleanup(): void {
    this.isStopped = true;
    this.leave();
  }

  private queueBurst(): void {
    const goOn = (): void => this.resume?.();
    macrotask(() => this.enter());
    for (let turn = 0; turn < TURNS_IN_A_BURST; turn++) macrotask(goOn);
    macrotask(() => {
      this.leave();
      if (this.resume) this.queueBurst();
    });
  }

  private enter(): void {
    if (this.isStopped) return;
    this.undo = [
      [globalThis, CURRENT_RUN, () => this.run] as const,
      ...this.time.swaps(),
      ...this.listeners.swaps(),
      ...trapErrors((error, how) => this.run?.fail(error, how)),
      ...trapFetch((error) => (this.fatal ??= error)),
    ].map(applySwap);
  }

  private leave(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }
}
