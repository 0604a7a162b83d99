import type { Context } from 'react';
import {
  checkOptions,
  contextOf,
  defaults,
  FUNCTION,
  isContext,
  passes,
  Probe,
  OPTION_RULES,
  usage,
  withOptions,
} from '../core';
import type { JooksOptions } from '../core/options';
import { OVERRIDES, type Overridable, type Overrides } from '../overrides/protocol';
import type { Slot, State } from '../runtime/hook-api';
import type { AnyHook } from '../core/types';
import { MountedHook } from './mounted-hook';
import { PerTest } from './per-test';
import { slotInfo, type SlotInfo } from './slot-info';
import {
  checkDuration,
  letTimePass,
  readMountOptions,
  settled,
  waitForCheck,
  type MountOptions,
  type Settled,
  type Truthy,
  type WaitForOptions,
} from './waits';

declare global {
  // So that the types load in a project whose `lib` has no `using`.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

// Compilers fall back to this symbol where the engine has none.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

const RULES = { ...OPTION_RULES, attach: FUNCTION };

/**
 * Runs one hook: as in a mounted component with the option `live`, and otherwise with effects held between waits.
 * @example
 * const jooks = new Jooks(useCounter, { live: true });
 * expect(jooks.run(3).count).toBe(3);
 * jooks.cleanup();
 */
export class Jooks<Hook extends AnyHook> {
  private readonly options: JooksOptions;
  private readonly perTest = new PerTest(this);

  /** Unmounts at the end of a `using` block. */
  declare [Symbol.dispose]: () => void;

  constructor(
    private readonly hook: Hook,
    options: JooksOptions<NoInfer<ReturnType<Hook>>> | boolean = {},
  ) {
    usage.requireFunction('init', hook, 'init(useCounter), or init(() => useCounter(5))');
    this.options = typeof options === 'boolean' ? { verbose: options } : (options as JooksOptions);
    checkOptions('init', this.options, RULES);
  }

  /**
   * Renders with these arguments and, if live, fires the effects. Gives `SUSPENDED` while the hook suspends.
   * @example
   * const jooks = init((name: string) => useMemo(() => `Hello, ${name}`, [name]));
   * expect(jooks.run('Ada')).toBe('Hello, Ada');
   */
  readonly run: Hook = ((...args: unknown[]): unknown => {
    const mounted = this.mounted();
    this.perTest.args = args;
    return mounted.run(args);
  }) as Hook;

  /**
   * Mounts the hook, fires due effects, lets `ms` pass and follows promises. Without `args` the hook gets its last
   * arguments, or none. After `unmount()` it starts afresh.
   * @example
   * const jooks = init(useUser, { live: true });
   * expect(await jooks.mount({ args: [7] })).toEqual({ id: 7 });
   */
  async mount(msOrOptions?: number | MountOptions<Parameters<Hook>>): Promise<Settled<ReturnType<Hook>>> {
    const { args, ms } = readMountOptions(msOrOptions);
    const mounted = this.mounted();
    if (!args) return this.pass(mounted, 'mount', ms);
    this.perTest.args = args;
    mounted.render(args, true);
    return letTimePass(mounted, ms);
  }

  /**
   * Fires due effects, lets `ms` pass, on real or fake timers, and follows promises. It mounts a hook that has not been
   * run.
   * @example
   * const jooks = init(useDebounced, { live: true });
   * jooks.run('a');
   * jooks.run('ab');
   * expect(await jooks.wait(30)).toBe('ab');
   */
  async wait(ms?: number): Promise<Settled<ReturnType<Hook>>> {
    checkDuration('wait', ms);
    return this.pass(this.perTest.own ?? this.mounted(), 'wait', ms);
  }

  /**
   * Waits for a result for which `check` does not throw, and returns something truthy or nothing.
   * @example
   * const jooks = init(() => useUser(7), { live: true });
   * await jooks.waitFor((user) => expect(user).toEqual({ id: 7 }));
   */
  waitFor(
    check: (result: ReturnType<Hook>) => unknown,
    options: WaitForOptions = {},
  ): Promise<Settled<ReturnType<Hook>>> {
    const probe = new Probe(passes);
    return this.waitWith('waitFor', check, probe, options, settled<ReturnType<Hook>>);
  }

  /**
   * Waits for `select` to return a truthy value, and resolves to that value.
   * @example
   * const jooks = init(() => useUser(7), { live: true });
   * expect(await jooks.until((user) => user?.id)).toBe(7);
   */
  until<Value>(
    select: (result: ReturnType<Hook>) => Value,
    options: WaitForOptions = {},
  ): Promise<Truthy<Awaited<Value>>> {
    const probe = new Probe(Boolean);
    return this.waitWith('until', select, probe, options, () => probe.value as Truthy<Awaited<Value>>);
  }

  /**
   * Runs every cleanup, drops held effects, and lets `ms` pass.
   * @example
   * const leave = jest.fn();
   * const jooks = init(() => useEffect(() => leave, []));
   * await jooks.mount();
   * await jooks.unmount();
   * expect(leave).toHaveBeenCalled();
   */
  async unmount(ms?: number): Promise<void> {
    checkDuration('unmount', ms);
    const mounted = this.perTest.own;
    if (!mounted || mounted.isUnmounted) return;
    mounted.unmount();
    await mounted.wait(ms);
  }

  /**
   * The latest result. Renders only if updates are queued.
   * @example
   * const jooks = init(useCounter, { live: true });
   * jooks.run().increment();
   * expect(jooks.current.count).toBe(1);
   */
  get current(): ReturnType<Hook> {
    const mounted = this.upToDate();
    if (mounted?.history.length) return mounted.latest as ReturnType<Hook>;
    throw usage.noResultError(mounted?.whyNoResult ?? (this.perTest.hasBeenReset ? 'reset' : 'never run'));
  }

  /**
   * One result for each committed render, oldest first.
   * @example
   * const jooks = init(useCounter, { live: true });
   * jooks.run().increment();
   * expect(jooks.history.map(({ count }) => count)).toEqual([0, 1]);
   */
  get history(): Array<ReturnType<Hook>> {
    return [...(this.upToDate()?.history ?? [])] as Array<ReturnType<Hook>>;
  }

  /**
   * Whether the hook is waiting for data, as it is when `run()` gives `SUSPENDED`.
   * @example
   * const jooks = init((answer: Promise<number>) => use(answer), { live: true });
   * jooks.run(new Promise(() => {}));
   * expect(jooks.isSuspended).toBe(true);
   */
  get isSuspended(): boolean {
    return this.upToDate()?.tree.status === 'suspended';
  }

  /**
   * Provides `value` outside the wrapper. Set before `setup()`, it holds for every test.
   * @example
   * const Theme = createContext('light');
   * const jooks = init(() => useContext(Theme));
   * jooks.setContext(Theme, 'dark');
   * expect(jooks.run()).toBe('dark');
   */
  setContext<T>(context: Context<T>, value: T): void {
    if (!isContext(context)) throw usage.notAContextError('setContext', context);
    const mounted = this.perTest.own;
    this.perTest.table.set(contextOf(context), value);
    mounted?.noteContextChange();
  }

  /**
   * Gives every context its default again. Overrides stay.
   * @example
   * const Theme = createContext('light');
   * const jooks = init(() => useContext(Theme));
   * jooks.setContext(Theme, 'dark');
   * jooks.resetContext();
   * expect(jooks.run()).toBe('light');
   */
  resetContext(): void {
    for (const context of this.perTest.table.keys()) if (!(OVERRIDES in context)) this.perTest.table.delete(context);
    this.perTest.mounted?.noteContextChange();
  }

  /**
   * Replaces a hook made with `jooks/overrides`. Lasts as long as `setContext` would.
   * @example
   * const useName = overridableHook(() => 'nobody');
   * const jooks = init(() => `Hello, ${useName()}`);
   * jooks.override(useName, () => 'Ada');
   * expect(jooks.run()).toBe('Hello, Ada');
   */
  override<Overridden extends AnyHook>(hook: Overridden, fake: NoInfer<Overridden>): void {
    const context = (hook as Partial<Overridable> | undefined)?.[OVERRIDES];
    if (!context) throw usage.notOverridableError(hook);
    usage.requireFunction('override', fake, 'override(useUser, () => user)');
    const fakes = new Map((this.perTest.table.get(context) as Overrides | undefined)?.fakes).set(hook, fake);
    this.setContext<Overrides>(context, { fakes });
  }

  /**
   * The hook's slots, in call order, each with its variable's name and its line.
   * @example
   * const jooks = init(useCounter);
   * jooks.run(5);
   * expect(jooks.inspect()[0]).toMatchObject({ kind: 'useState', value: 5, name: 'count', hook: 'useCounter' });
   */
  inspect(): SlotInfo[] {
    return this.upToDate()?.tree.slotCalls.map(slotInfo) ?? [];
  }

  /**
   * Queues `value` itself as the state of the `useState` or `useReducer` slot at that index of `inspect()`.
   * @example
   * const jooks = init(useCounter);
   * jooks.run();
   * jooks.setState(0, 99);
   * expect(jooks.current.count).toBe(99);
   */
  setState(index: number, value: unknown): void {
    const slots = this.perTest.own?.tree.slotCalls ?? [];
    const slot = typeof index === 'number' ? slots[index] : undefined;
    if (slot?.kind !== 'useState' && slot?.kind !== 'useReducer') throw usage.notStateError(index, slots);
    (slot as Slot as State).queue.send(value, true);
  }

  /**
   * Each render with its cause, and each effect with the dependency that changed.
   * @example
   * const jooks = init(useCounter, { live: true });
   * jooks.run().increment();
   * expect(jooks.timeline()).toContain('render 2 — count (useState #0): 0 → 1');
   */
  timeline(): string {
    return this.upToDate()?.timeline.toString() ?? '';
  }

  /**
   * Starts a test. `init` calls it for you.
   * @example
   * const jooks = new Jooks(useCounter);
   * jooks.setup();
   * expect(jooks.run().count).toBe(0);
   * jooks.cleanup();
   */
  setup(): void {
    this.cleanup();
    this.perTest.begin();
  }

  /** @internal */
  joinTest(test: unknown): void {
    this.perTest.join(test);
  }

  /** @internal */
  get steppedHook(): MountedHook | undefined {
    const { mounted } = this.perTest;
    return mounted?.isStepped && !mounted.isUnmounted ? mounted : undefined;
  }

  /**
   * Ends a test: unmounts, and forgets what the test set. `init` calls it for you.
   * @example
   * const jooks = new Jooks(useCounter);
   * jooks.run();
   * jooks.cleanup();
   * expect(jooks.history).toEqual([]);
   */
  cleanup(): void {
    this.perTest.end();
  }

  private mounted(): MountedHook {
    const { perTest } = this;
    const { own } = perTest;
    if (own && !own.isUnmounted) return own;
    if (!perTest.test) this.setup();
    return (perTest.mounted = new MountedHook(
      this.hook,
      withOptions(defaults, this.options),
      perTest.table,
      perTest.test!,
    ));
  }

  private upToDate(): MountedHook | undefined {
    const mounted = this.perTest.own;
    mounted?.tree.catchUp();
    return mounted;
  }

  private pass(mounted: MountedHook, caller: 'mount' | 'wait', ms?: number): Promise<Settled<ReturnType<Hook>>> {
    mounted.prepare(this.perTest.args, caller);
    return letTimePass(mounted, ms);
  }

  private waitWith<Value>(
    caller: string,
    check: AnyHook,
    probe: Probe,
    options: WaitForOptions,
    toValue: (result: unknown) => Value,
  ): Promise<Value> {
    const prepare = (): MountedHook => {
      const mounted = this.perTest.own ?? this.mounted();
      mounted.prepare(this.perTest.args, 'check');
      return mounted;
    };
    const defaultTimeout = this.options.timeout ?? defaults.timeout;
    return waitForCheck({ caller, check, probe, options, defaultTimeout, prepare, toValue });
  }
}

Jooks.prototype[DISPOSE] = function (this: Jooks<AnyHook>): void {
  this.cleanup();
};
