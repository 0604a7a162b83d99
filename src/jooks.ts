import type { Context } from 'react';
import {
  checkOptions,
  contextOf,
  defaults,
  DURATION,
  isContext,
  isThenable,
  track,
  untrack,
  OPTION_RULES,
  SUSPENDED,
  usage,
  withOptions,
} from './core';
import { Instance } from './instance';
import type { JooksOptions } from './options';
import { OVERRIDES, type Overridable, type Overrides } from './overrides/protocol';
import type { State } from './runtime/queue';
import type { AnyHook } from './types';

/** What a wait resolves to. A promise cannot resolve to another, so a thenable result becomes undefined. */
export type Settled<Result> = Result extends PromiseLike<unknown> ? undefined : Result;

/** One call of a built-in hook. */
export interface SlotInfo {
  kind: string;
  value: unknown;
  deps: readonly unknown[] | undefined;
}

export interface WaitForOptions {
  timeout?: number;
}

declare global {
  // So that the types load in a project whose `lib` has no `using`.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

// Compilers fall back to this symbol where the engine has none.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Runs one hook. `run()` never fires effects; `mount`, `wait` and `waitFor` do. */
export class Jooks<Hook extends AnyHook> {
  private readonly options: JooksOptions;
  private instance: Instance | undefined;
  private args: readonly unknown[] = [];
  private table = new Map<object, unknown>();
  /** The contexts and overrides from before `setup()`. Undefined between tests. */
  private tableBeforeTest: Map<object, unknown> | undefined;

  /** Unmounts at the end of a `using` block. */
  declare [Symbol.dispose]: () => void;

  constructor(
    private readonly hook: Hook,
    options: JooksOptions | boolean = {},
  ) {
    usage.requireFunction('init', hook, 'init(useCounter), or init(() => useCounter(5))');
    this.options = typeof options === 'boolean' ? { verbose: options } : options;
    checkOptions('init', this.options, OPTION_RULES);
  }

  /** Applies queued updates and renders with these arguments. Gives `SUSPENDED` while the hook suspends. */
  readonly run: Hook = ((...args: unknown[]): unknown => {
    const instance = this.mounted();
    this.args = args;
    return instance.run(args);
  }) as Hook;

  /** Renders, fires due effects, lets `ms` pass and follows promises. After `unmount()` it starts afresh. */
  async mount(ms?: number): Promise<Settled<ReturnType<Hook>>> {
    checkDuration('mount', ms);
    this.mounted();
    return this.wait(ms);
  }

  /** The same as `mount`, except that after `unmount()` it only lets the time pass. */
  async wait(ms?: number): Promise<Settled<ReturnType<Hook>>> {
    checkDuration('wait', ms);
    const instance = this.renderAgain();
    await instance.wait(ms);
    const isSuspended = !instance.history.length && instance.tree.isSuspended;
    return settled<ReturnType<Hook>>(isSuspended ? SUSPENDED : instance.latest);
  }

  /** Fires due effects, then waits for a result for which `check` neither throws nor returns false. */
  async waitFor(
    check: (result: ReturnType<Hook>) => unknown,
    options: WaitForOptions = {},
  ): Promise<Settled<ReturnType<Hook>>> {
    usage.requireFunction('waitFor', check, 'waitFor((result) => result.ready)');
    checkOptions('waitFor', options, { timeout: DURATION });
    const timeout = options.timeout ?? this.options.timeout ?? defaults.timeout;
    const instance = this.instance?.isRunning ? this.upToDate()! : this.renderAgain();
    return settled<ReturnType<Hook>>(await instance.waitFor(check as (result: unknown) => unknown, timeout));
  }

  /** Runs every cleanup, drops held effects, and lets `ms` pass. */
  async unmount(ms?: number): Promise<void> {
    checkDuration('unmount', ms);
    const { instance } = this;
    if (!instance || instance.isUnmounted) return;
    instance.unmount();
    await instance.wait(ms);
  }

  /** The latest result. Renders only if updates are queued. */
  get current(): ReturnType<Hook> {
    const instance = this.upToDate();
    if (!instance?.history.length) throw usage.noResultError(instance?.whyNoResult ?? 'never run');
    return instance.latest as ReturnType<Hook>;
  }

  /** One result for each committed render, oldest first. */
  get history(): Array<ReturnType<Hook>> {
    return [...(this.instance?.history ?? [])] as Array<ReturnType<Hook>>;
  }

  /** Provides `value` outside the wrapper. Set before `setup()`, it holds for every test. */
  setContext<T>(context: Context<T>, value: T): void {
    if (!isContext(context)) throw usage.notAContextError('setContext', context);
    this.table.set(contextOf(context), value);
    this.instance?.noteContextChange();
  }

  /** Gives every context its default again. Overrides stay. */
  resetContext(): void {
    for (const context of this.table.keys()) if (!(OVERRIDES in context)) this.table.delete(context);
    this.instance?.noteContextChange();
  }

  /** Replaces a hook made with `jooks/overrides`. Lasts as long as `setContext` would. */
  override<Overridden extends AnyHook>(hook: Overridden, fake: NoInfer<Overridden>): void {
    const context = (hook as Partial<Overridable> | undefined)?.[OVERRIDES];
    if (!context) throw usage.notOverridableError(hook);
    usage.requireFunction('override', fake, 'override(useUser, () => user)');
    const fakes = new Map((this.table.get(context) as Overrides | undefined)?.fakes).set(hook, fake);
    this.setContext<Overrides>(context, { fakes });
  }

  /** The hook's slots, in call order. */
  inspect(): SlotInfo[] {
    return this.upToDate()?.slots.map(({ kind, value, deps }) => ({ kind, value, deps })) ?? [];
  }

  /** Queues `value` itself as the state of the `useState` or `useReducer` slot at that index of `inspect()`. */
  setState(index: number, value: unknown): void {
    const slots = this.instance?.slots ?? [];
    const slot = typeof index === 'number' ? slots[index] : undefined;
    if (slot?.kind !== 'useState' && slot?.kind !== 'useReducer') throw usage.notStateError(index, slots);
    (slot as State).queue.send(value, true);
  }

  /** Each render with its cause, and each effect with the dependency that changed. */
  timeline(): string {
    return this.instance?.tree.timeline.toString() ?? '';
  }

  /** Starts a test. `init` calls it for you. */
  setup(): void {
    this.cleanup();
    this.tableBeforeTest = new Map(this.table);
    track(this);
  }

  /** Ends a test: unmounts, and forgets what the test set. `init` calls it for you. */
  cleanup(): void {
    const { instance } = this;
    untrack(this);
    this.table = this.tableBeforeTest ?? this.table;
    this.instance = this.tableBeforeTest = undefined;
    this.args = [];
    if (!instance) return;
    instance.abandoned = true;
    instance.unmount();
  }

  private mounted(): Instance {
    if (this.instance && !this.instance.isUnmounted) return this.instance;
    if (!this.tableBeforeTest) this.setup();
    if (this.instance) this.instance.abandoned = true;
    return (this.instance = new Instance(this.hook, withOptions(defaults, this.options), this.table));
  }

  /** Renders with the last arguments, unless the hook has been unmounted. */
  private renderAgain(): Instance {
    const instance = this.instance ?? this.mounted();
    if (!instance.isUnmounted) instance.render(this.args, true);
    return instance;
  }

  private upToDate(): Instance | undefined {
    this.instance?.applyUpdates();
    return this.instance;
  }
}

Jooks.prototype[DISPOSE] = function (this: Jooks<AnyHook>): void {
  this.cleanup();
};

function checkDuration(caller: string, ms: unknown): void {
  if (ms !== undefined && !(Number.isFinite(ms) && (ms as number) >= 0)) throw usage.badDurationError(caller, ms);
}

function settled<Result>(result: unknown): Settled<Result> {
  return (isThenable(result) ? undefined : result) as Settled<Result>;
}
