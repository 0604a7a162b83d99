// Node numbers every timer, request and job as it starts, whether or not anyone watches. So a gap in the numbers shows
// that something has started, at a fraction of the cost of being told of every promise.
import type { AsyncResource } from 'node:async_hooks';

export class AsyncCount {
  private last = 0;

  constructor(private readonly Resource: typeof AsyncResource) {}

  /** Since it was last asked. */
  hasAnyStarted(): boolean {
    const expected = this.last + 1;
    this.last = new this.Resource('jooks', { requireManualDestroy: true }).asyncId();
    return this.last !== expected;
  }

  /** While anyone else has an async hook on, promises are numbered too, and the count tells nothing. */
  isTelling(): boolean {
    this.hasAnyStarted();
    void Promise.resolve();
    return !this.hasAnyStarted();
  }
}
