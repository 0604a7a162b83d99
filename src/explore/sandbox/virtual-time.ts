import { withGlobal } from '@sinonjs/fake-timers';
import { captureSite, isSpy, microtask, noop, timeToNextTimer } from '../../core';
import type { Site } from '../../env/stack';
import type { SinonClock } from '../../time/sinon-clock';
import type { Method, Swap } from './swaps';

interface Clock extends SinonClock {
  timers?: Map<number, { id: number; callAt: number; interval?: number }>;
  timerHeap?: { peek(): { id: number } | undefined };
  Date: DateConstructor;
  reset(): void;
}

const STARTERS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  setImmediate: 'clearImmediate',
  requestAnimationFrame: 'cancelAnimationFrame',
  requestIdleCallback: 'cancelIdleCallback',
};

/** The real one, from under any clock of the test's own. */
function realDate(): DateConstructor {
  return (
    (Date as { clock?: { _Date?: DateConstructor } }).clock?._Date ?? (Date.prototype.constructor as DateConstructor)
  );
}

const FRAME = 16;

/** Timers are objects in Node and numbers in a browser, and with a stand-in for the browser they may be either. */
function sampleTimer(): unknown {
  const start = [setTimeout, setInterval].find((each) => !isSpy(each));
  if (!start) return typeof window === 'undefined' ? {} : 0;
  const timer = start(noop, 1000);
  const stop = [clearTimeout, clearInterval][Number(start === setInterval)]!;
  stop(timer);
  return timer;
}

/** A clock of our own. It is made rather than installed, because the test may have installed one already. */
export class VirtualTime {
  /** As the test sees it. */
  readonly today = Date.now();
  /** How many timers have been started. */
  started = 0;
  /** Where each timer was started, while someone wants to know. */
  sites: Map<number, Site> | undefined = undefined;
  private readonly clock: Clock;
  private readonly methods: Record<string, Method> = {};
  private start = this.today;
  private isStopped = false;

  constructor(private readonly onTimerStart: () => void) {
    const { setImmediate, clearImmediate } = globalThis;
    const sample = sampleTimer();
    const host = { Date: realDate(), setTimeout: () => sample, clearTimeout: noop, setImmediate, clearImmediate };
    this.clock = withGlobal(host).createClock(this.today) as unknown as Clock;
    const clock = this.clock as unknown as Record<string, Method | boolean>;
    // So that a hook can still clear a timer from before the exploration.
    clock.shouldClearNativeTimers = true;
    // The library's frames have a time stamp, and a rhythm, of their own.
    clock.requestAnimationFrame = (callback) =>
      Number((clock.setTimeout as Method)(() => (callback as Method)(this.now()), FRAME - (this.elapsed % FRAME)));
    clock.cancelAnimationFrame = clock.clearTimeout!;
    for (const [start, stop] of Object.entries(STARTERS)) {
      clock[`_${stop}`] = (globalThis as unknown as Record<string, Method>)[stop]!;
      this.methods[stop] = clock[stop] as Method;
      this.methods[start] = this.starter(start, clock[start] as Method);
    }
    const { setTimeout: timeout, setImmediate: immediate } = this.methods;
    const promisified = Symbol.for('nodejs.util.promisify.custom');
    Object.assign(timeout!, {
      [promisified]: (ms: number, value: unknown) => new Promise((done) => timeout!(done, ms, value)),
    });
    Object.assign(immediate!, { [promisified]: (value: unknown) => new Promise((done) => immediate!(done, value)) });
  }

  /** Since the run began. */
  get elapsed(): number {
    return this.clock.now - this.start;
  }

  /** Infinity if there is no timer. */
  get toNextTimer(): number {
    return timeToNextTimer(this.clock);
  }

  /** The ids of those that have yet to fire. */
  get timers(): number[] {
    return [...(this.clock.timers?.keys() ?? [])];
  }

  get nextTimer(): number | undefined {
    return this.clock.timerHeap?.peek()?.id;
  }

  get intervals(): Array<{ call: string; site: Site | undefined }> {
    const intervals = [...(this.clock.timers?.values() ?? [])].filter(({ interval }) => interval !== undefined);
    return intervals.map(({ id, interval }) => ({ call: `setInterval(…, ${interval})`, site: this.sites?.get(id) }));
  }

  restart(date: number): void {
    this.clock.reset();
    this.clock.now = this.start = date;
  }

  stop(): void {
    this.isStopped = true;
  }

  fireNextTimer(): void {
    this.clock.next();
  }

  /** While it is on, a timer with no delay gets 1 ms, so that one which keeps starting another lets time pass. */
  delayZeroTimers(isOn: boolean): void {
    this.clock.duringTick = isOn;
  }

  /** Moves the clock on, and every timer with it, so that none becomes due. */
  delayAll(ms: number): void {
    for (const timer of this.clock.timers?.values() ?? []) timer.callAt += ms;
    this.clock.now += ms;
  }

  skipTo(elapsed: number): void {
    this.clock.now = Math.max(this.clock.now, this.start + Math.floor(elapsed));
  }

  *swaps(): Generator<Swap> {
    for (const owner of new Set([globalThis, globalThis.window ?? globalThis])) {
      for (const name in this.methods) if (Reflect.get(owner, name)) yield [owner, name, this.methods[name]];
      yield [owner, 'Date', this.clock.Date];
    }
    yield [performance, 'now', () => this.now()];
    if ('timeout' in (globalThis.AbortSignal ?? {}))
      yield [AbortSignal, 'timeout', (ms: number) => this.signalAfter(ms)];
    // A clock of the test's would hold these back for ever.
    const soon = (callback: Method, ...args: unknown[]): void => microtask(() => callback(...args));
    for (const [owner, name] of [
      [globalThis, 'queueMicrotask'],
      [globalThis.process, 'nextTick'],
    ] as const) {
      const method = (owner as unknown as Record<string, Method> | undefined)?.[name];
      if (method && ('clock' in method || isSpy(method))) yield [owner, name, soon];
    }
  }

  /** Like the date, it differs from one date to another, so that a time stamp from it is recognised. */
  private now(): number {
    return (this.start % 1e6) + this.elapsed;
  }

  private starter(name: string, startVirtual: Method): Method {
    const original = (globalThis as unknown as Record<string, Method>)[name];
    return (callback, ...rest) => {
      // A spy that `reset` made, or a module that a run loaded, still holds this function afterwards.
      if (this.isStopped) return original?.(callback, ...rest);
      this.started++;
      this.onTimerStart();
      // An interval of no time would keep the clock from ever moving.
      if (name === 'setInterval') rest[0] = Math.max(1, Number(rest[0]) || 0);
      const timer = startVirtual(callback, ...rest);
      this.sites?.set(Number(timer), captureSite());
      return timer;
    };
  }

  private signalAfter(ms: number): AbortSignal {
    const controller = new AbortController();
    this.methods.setTimeout!(() => controller.abort(new DOMException('The operation timed out.', 'TimeoutError')), ms);
    return controller.signal;
  }
}
