import type { Context } from 'react';
import {
  checkOptions,
  contextOf,
  defaults,
  DURATION,
  isContext,
  isThenable,
  noop,
  passes,
  Probe,
  runningTests,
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
import type { State } from './runtime/hook-api';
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

/** What a `Jooks` keeps from `setup()` to `cleanup()`. */
interface Test {
  isOver: boolean;
  /** The contexts and overrides to go back to. */
  readonly tableBefore: Map<object, unknown>;
  /** The runner's tests that have it. With more than one, it is unusable. */
  readonly owners: unknown[];
}

/** Runs one hook: as in a mounted component with the option `live`, and otherwise with effects held between waits. */
export class Jooks<Hook extends AnyHook> {
  private readonly options: JooksOptions;
  private instance: Instance | undefined;
  private args: readonly unknown[] = [];
  private table = new Map<object, unknown>();
  private test: Test | undefined;
  private hasBeenReset = false;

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

  /** Renders with these arguments and, if live, fires the effects. Gives `SUSPENDED` while the hook suspends. */
  readonly run: Hook = ((...args: unknown[]): unknown => {
    const instance = this.mounted();
    this.args = args;
    return instance.run(args);
  }) as Hook;

  /** Mounts the hook, fires due effects, lets `ms` pass and follows promises. After `unmount()` it starts afresh. */
  async mount(ms?: number): Promise<Settled<ReturnType<Hook>>> {
    checkDuration('mount', ms);
    return this.pass(this.mounted(), 'mount', ms);
  }

  /** The same as `mount`, except that after `unmount()` it only lets the time pass. */
  async wait(ms?: number): Promise<Settled<ReturnType<Hook>>> {
    checkDuration('wait', ms);
    return this.pass(this.own ?? this.mounted(), 'wait', ms);
  }

  /** Waits for a result for which `check` does not throw, and returns something truthy or nothing. */
  waitFor(
    check: (result: ReturnType<Hook>) => unknown,
    options: WaitForOptions = {},
  ): Promise<Settled<ReturnType<Hook>>> {
    const probe = new Probe(passes);
    return this.waitWith('waitFor', check, probe, options, settled<ReturnType<Hook>>);
  }

  /** Waits for `select` to return a truthy value, and resolves to that value. */
  until<Value>(
    select: (result: ReturnType<Hook>) => Value,
    options: WaitForOptions = {},
  ): Promise<NonNullable<Awaited<Value>>> {
    const probe = new Probe(Boolean);
    return this.waitWith('until', select, probe, options, () => probe.value as NonNullable<Awaited<Value>>);
  }

  /** Runs every cleanup, drops held effects, and lets `ms` pass. */
  async unmount(ms?: number): Promise<void> {
    checkDuration('unmount', ms);
    const instance = this.own;
    if (!instance || instance.isUnmounted) return;
    instance.unmount();
    await instance.wait(ms);
  }

  /** The latest result. Renders only if updates are queued. */
  get current(): ReturnType<Hook> {
    const instance = this.upToDate();
    if (instance?.history.length) return instance.latest as ReturnType<Hook>;
    throw usage.noResultError(instance?.whyNoResult ?? (this.hasBeenReset ? 'reset' : 'never run'));
  }

  /** One result for each committed render, oldest first. */
  get history(): Array<ReturnType<Hook>> {
    return [...(this.upToDate()?.history ?? [])] as Array<ReturnType<Hook>>;
  }

  /** Whether the hook is waiting for data, as it is when `run()` gives `SUSPENDED`. */
  get isSuspended(): boolean {
    return this.upToDate()?.tree.status === 'suspended';
  }

  /** Provides `value` outside the wrapper. Set before `setup()`, it holds for every test. */
  setContext<T>(context: Context<T>, value: T): void {
    if (!isContext(context)) throw usage.notAContextError('setContext', context);
    const instance = this.own;
    this.table.set(contextOf(context), value);
    instance?.noteContextChange();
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
    return this.upToDate()?.tree.slots.map(({ kind, value, deps }) => ({ kind, value, deps })) ?? [];
  }

  /** Queues `value` itself as the state of the `useState` or `useReducer` slot at that index of `inspect()`. */
  setState(index: number, value: unknown): void {
    const slots = this.own?.tree.slots ?? [];
    const slot = typeof index === 'number' ? slots[index] : undefined;
    if (slot?.kind !== 'useState' && slot?.kind !== 'useReducer') throw usage.notStateError(index, slots);
    (slot as State).queue.send(value, true);
  }

  /** Each render with its cause, and each effect with the dependency that changed. */
  timeline(): string {
    return this.upToDate()?.timeline.toString() ?? '';
  }

  /** Starts a test. `init` calls it for you. */
  setup(): void {
    this.cleanup();
    this.test = { isOver: false, tableBefore: new Map(this.table), owners: [] };
    track(this);
  }

  /** @internal Starts the test that the runner has just begun, unless another still has this hook. */
  joinTest(test: unknown): void {
    if (this.test?.owners.some((owner) => owner !== test && runningTests().includes(owner))) track(this);
    else this.setup();
    this.test!.owners.push(test);
  }

  /** Ends a test: unmounts, and forgets what the test set. `init` calls it for you. */
  cleanup(): void {
    const { instance, test } = this;
    if (!test) return;
    untrack(this);
    test.isOver = true;
    this.table = test.tableBefore;
    this.instance = this.test = undefined;
    this.args = [];
    this.hasBeenReset ||= !!instance;
    instance?.unmount();
  }

  /** The instance, for a test that has it to itself. */
  private get own(): Instance | undefined {
    if (this.test && this.test.owners.length > 1) throw usage.sharedInitError();
    return this.instance;
  }

  private mounted(): Instance {
    const instance = this.own;
    if (instance && !instance.isUnmounted) return instance;
    if (!this.test) this.setup();
    return (this.instance = new Instance(this.hook, withOptions(defaults, this.options), this.table, this.test!));
  }

  private upToDate(): Instance | undefined {
    const instance = this.own;
    instance?.tree.catchUp();
    return instance;
  }

  private async pass(instance: Instance, caller: 'mount' | 'wait', ms?: number): Promise<Settled<ReturnType<Hook>>> {
    instance.prepare(this.args, caller);
    await instance.wait(ms);
    const isSuspended = !instance.history.length && instance.tree.status === 'suspended';
    return settled<ReturnType<Hook>>(isSuspended ? SUSPENDED : instance.latest);
  }

  private waitWith<Value>(
    caller: string,
    check: AnyHook,
    probe: Probe,
    options: WaitForOptions,
    toValue: (result: unknown) => Value,
  ): Promise<Value> {
    let test: Test | undefined;
    const wait = async (): Promise<Value> => {
      usage.requireFunction(caller, check, `${caller}((result) => result.ready)`);
      checkOptions(caller, options, { timeout: DURATION });
      const timeout = options.timeout ?? this.options.timeout ?? defaults.timeout;
      const instance = this.own ?? this.mounted();
      test = this.test;
      instance.prepare(this.args, 'check');
      try {
        return toValue(await instance.waitFor(caller, check, probe, timeout));
      } finally {
        // Cut short by `cleanup()`, it rejects. If nobody awaits it, that must not fail the next test.
        if (test!.isOver) waiting.catch(noop);
      }
    };
    const waiting = wait();
    return waiting;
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
