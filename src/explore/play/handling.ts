// Follows a view's handler through the calls that it waits for. What it does after them rightly has the props of the
// render that the user saw, so a callback that it runs then is neither stale nor late.
import type { Call } from './calls';

export class Handling {
  isInEffect = false;
  private state: 'idle' | 'called' | 'resumed' = 'idle';
  private readonly calls = new Set<unknown>();

  get isResumed(): boolean {
    return this.state === 'resumed' && !this.isInEffect;
  }

  noteHandler(): void {
    this.state = 'called';
  }

  noteCall(call: Call): void {
    if (this.state !== 'idle' && !this.isInEffect) this.calls.add(call);
  }

  /** `work` is the call that settles, if one does. */
  beginWork(work: unknown): void {
    this.state = this.calls.has(work) ? 'resumed' : 'idle';
  }

  endWork(): void {
    this.state = 'idle';
  }
}
