// Follows a handler or an action through the calls that it waits for. What it does after them has the props of the render
// that the user saw.
import type { Call } from './calls';

export type Caller = 'handler' | 'action';

export class Handling {
  isInEffect = false;
  private caller: Caller | undefined = undefined;
  private isResumed = false;
  private readonly callers = new Map<unknown, Caller>();

  /** The one that is going on after a call of its own, if any is. */
  get resumed(): Caller | undefined {
    return this.isResumed && !this.isInEffect ? this.caller : undefined;
  }

  noteCaller(caller: Caller): void {
    this.caller = caller;
    this.isResumed = false;
  }

  noteCall(call: Call): void {
    if (this.caller && !this.isInEffect) this.callers.set(call, this.caller);
  }

  /** `work` is the call that settles, if one does. */
  beginWork(work: unknown): void {
    this.caller = this.callers.get(work);
    this.isResumed = true;
  }

  endWork(): void {
    this.caller = undefined;
  }
}
