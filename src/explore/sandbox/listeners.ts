import { captureSite, listenerOwners, ListenerTracker } from '../../core';
import type { Listener } from '../../env/listeners';
import { intercept, type Swap } from './swaps';

/** The event listeners that a run has added and not removed. */
export class Listeners {
  keepsSites = false;
  private readonly tracker = new ListenerTracker();

  get left(): Listener[] {
    // A signal goes with its request, listeners and all.
    return this.tracker.alive.filter(({ target }) => !('aborted' in target));
  }

  /** With `removes`, takes them off too, so that they do not hear the next run's events. */
  forget(removes: boolean): void {
    if (removes) for (const listener of this.left) listener.stop();
    this.tracker.forget();
  }

  *swaps(): Generator<Swap> {
    for (const owner of listenerOwners()) {
      yield* intercept(owner, 'addEventListener', (add, self, args) => {
        this.tracker.noteAdded(self, args, this.keepsSites ? captureSite() : undefined);
        return add.apply(self, args);
      });
      yield* intercept(owner, 'removeEventListener', (remove, self, args) => {
        this.tracker.noteRemoved(self, args);
        return remove.apply(self, args);
      });
    }
  }
}
