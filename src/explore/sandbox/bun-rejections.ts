// `bun test` fails a test on an unhandled rejection, and lets nobody else hear of it. So there we handle each promise
// that we see being made, and note whether anything else does. One that we do not see, Bun still reports.
import { intercept, type Swap } from './swaps';

const { then } = Promise.prototype;

export class BunRejections {
  private readonly handled = new WeakSet<object>();
  private rejected: Array<{ promise: object; reason: unknown }> = [];

  adopt<P extends Promise<unknown>>(promise: P): P {
    if (Object.hasOwn(promise, 'constructor')) return promise;
    void then.call(promise, undefined, (reason: unknown) => this.rejected.push({ promise, reason }));
    // `await` does not call `then`, but it does read this.
    return Object.defineProperty(promise, 'constructor', {
      configurable: true,
      get: () => {
        this.handled.add(promise);
        return Object.getPrototypeOf(promise).constructor as unknown;
      },
    });
  }

  /** The reasons of those that have been rejected since the last call, and that nothing has handled. */
  takeUnhandled(): unknown[] {
    const unhandled = this.rejected.splice(0).filter(({ promise }) => !this.handled.has(promise));
    return unhandled.map(({ reason }) => reason);
  }

  *swaps(): Generator<Swap> {
    yield* intercept(Promise.prototype, 'then', (original, self, args) => {
      this.handled.add(self as object);
      return this.adopt(original.apply(self, args) as Promise<unknown>);
    });
    yield* intercept(Promise, 'reject', (original, self, args) =>
      this.adopt(original.apply(self, args) as Promise<unknown>),
    );
  }
}
