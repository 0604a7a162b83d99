import { act, isThenable, track, located, settle, SUSPENDED, throwAll, currentScope } from '../../core';
import type { CreateNodeMock, Wrapper } from '../../core/types';
import { Mount } from '../driver';
import { AlreadySuspendedError, CheckWrapperError } from './errors';
import { createMembrane, unwrap, type Call } from './membrane';
import { Updates, UpdateWaiter, type UpdateEvent } from './waiter';

export interface ProxyOptions {
  wrapper?: Wrapper;
  /** Throw on misuse, rather than warn. Default true. */
  strict?: boolean;
  /** When a function in a result suspends, call it again afterwards to see whether it failed. Default true. */
  autoInvokeSuspense?: boolean;
  /** Another renderer's `act`, to wrap around each call. */
  actFn?: (callback: () => void) => unknown;
  testRendererOptions?: { createNodeMock?: CreateNodeMock };
}

/** The state behind one proxied hook. */
export class ProxySession {
  wrapper: ProxyOptions['wrapper'];
  private mount: Mount | undefined;
  /** What a function threw when it was called again after suspending, with no wait to reject. */
  private readonly errors: unknown[] = [];
  private readonly waits = new Map<Updates, Array<() => void>>();
  private readonly wrap = createMembrane((...call) => this.call(...call));
  /** Set while the proxied hook is being called. */
  private rendering: { called: boolean; result: unknown } | undefined;
  private isSuspended = false;

  constructor(
    private readonly hook: (...args: unknown[]) => unknown,
    private readonly options: ProxyOptions,
  ) {
    this.wrapper = options.wrapper;
  }

  render(args: unknown[]): unknown {
    const rendering = (this.rendering = { called: false, result: SUSPENDED as unknown });
    const mount = (this.mount ??= this.createMount());
    const { tree } = mount;
    track(this);
    try {
      mount.update(args.map(unwrap), { wrapper: this.wrapper, suspense: true });
      // Inside `act` the render would wait, but the caller needs its result now.
      tree.flush('all', 'on');
      this.throwErrors();
    } finally {
      this.rendering = undefined;
    }
    if (!rendering.called && tree.status !== 'suspended') this.complain(new CheckWrapperError(this.wrapper));
    return this.wrap(rendering.result);
  }

  private createMount(): Mount {
    const { hook } = this;
    const TestComponent = ({ args }: { args: unknown[] }): null => {
      const { rendering } = this;
      if (rendering) Object.assign(rendering, { called: true, result: SUSPENDED });
      const result = hook(...args);
      if (rendering) rendering.result = result;
      this.emit({ async: !rendering });
      return null;
    };
    return new Mount({
      subject: TestComponent,
      pace: 'eager',
      createNodeMock: this.options.testRendererOptions?.createNodeMock,
      takeError: (error) => this.rejectWaits(error),
    });
  }

  /** Calls a function that was reached through a result. */
  private readonly call: Call = (target, self, args) => {
    if (this.mount?.tree.isFlushing) return target.apply(self, args);
    try {
      const result = this.callAndFlush(target, self, args);
      this.emit({ async: true });
      return result;
    } catch (thrown) {
      if (!isThenable(thrown)) throw thrown;
      const resume = (): void => {
        this.isSuspended = false;
        if (!this.mount) return;
        try {
          if (this.options.autoInvokeSuspense ?? true) this.callAndFlush(target, self, args);
        } catch (error) {
          if (!isThenable(error)) return void (this.rejectWaits(error) || this.errors.push(error));
        }
        this.emit({ async: true });
      };
      thrown.then(resume, resume);
      if (this.isSuspended) this.complain(new AlreadySuspendedError(target));
      this.isSuspended = true;
      return SUSPENDED;
    }
  };

  private readonly callAndFlush: Call = (target, self, args) => {
    let result: unknown;
    const { actFn = act } = this.options;
    actFn(() => void (result = target.apply(self, args)));
    this.catchUp();
    return result;
  };

  private emit(event: UpdateEvent): void {
    for (const updates of this.waits.keys()) updates.emit(event);
  }

  /** An error rejects the waits under way. With none, the next call throws it. */
  private rejectWaits(error: unknown): boolean {
    if (!this.waits.size || this.rendering) return false;
    this.emit({ error: error as Error });
    return true;
  }

  private catchUp(): void {
    this.mount?.tree.catchUp();
    if (this.errors.length) this.throwErrors();
  }

  private throwErrors(): void {
    const errors = [...(this.mount?.tree.takeErrors() ?? []), ...this.errors.splice(0)];
    if (errors.length) throwAll(errors);
  }

  private complain(error: Error): void {
    if (this.options.strict ?? true) throw located(error);
    console.warn(error.message);
  }

  waitForNextUpdate(): UpdateWaiter {
    const updates = new Updates();
    const stops: Array<() => void> = [];
    const scope = currentScope();
    const run = async (wait: (onEnd: (stop: () => void) => void) => Promise<void>): Promise<void> => {
      this.waits.set(updates, stops);
      track(this);
      try {
        this.throwErrors();
        await wait((stop) => stops.push(stop));
      } finally {
        this.endWait(updates);
      }
      await settle();
      if (!scope.isOver) this.catchUp();
    };
    return UpdateWaiter.start({ updates, run });
  }

  private endWait(updates: Updates): void {
    for (const stop of this.waits.get(updates) ?? []) stop();
    this.waits.delete(updates);
  }

  unmount(): void {
    this.isSuspended = false;
    try {
      this.mount?.cleanup();
      this.throwErrors();
    } finally {
      this.mount = undefined;
    }
  }

  cleanup(): void {
    for (const updates of this.waits.keys()) this.endWait(updates);
    this.wrapper = this.options.wrapper;
    this.unmount();
  }
}
