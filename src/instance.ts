import {
  captureSite,
  currentDraft,
  DEFAULT,
  defaults,
  findFakeClock,
  flushCounted,
  LeakDetector,
  passTime,
  POLL_INTERVAL,
  print,
  Probe,
  requireMovable,
  SUSPENDED,
  timeoutError,
  Tree,
  usage,
  waitUntil,
} from './core';
import type { NoResultReason } from './diagnostics/usage-errors';
import type { Slot } from './runtime/node';
import type { ContextTable } from './runtime/pass';

type Hook = (...args: unknown[]) => unknown;

/** One life of the hook, from its first render to its unmount. It holds effects except while the test waits. */
export class Instance {
  readonly history: unknown[] = [];
  tree: Tree;
  /** The test has ended. A wait that it forgot to await must leave the next test alone. */
  abandoned = false;
  isUnmounted = false;
  private readonly leaks: LeakDetector | undefined;
  private committedArgs: readonly unknown[] | undefined = undefined;
  private waits = 0;

  constructor(
    private readonly hook: Hook,
    private readonly settings: typeof defaults,
    private readonly table: ContextTable,
  ) {
    if (settings.detectLeaks) this.leaks = new LeakDetector();
    this.tree = this.createTree(settings.server ? 'server' : 'client');
  }

  private createTree(mode: Tree['mode']): Tree {
    const { hook } = this;
    const { maxUpdates, deepDeps, verbose } = this.settings;
    const TestComponent = ({ args }: { args: unknown[] }): null => {
      const result = hook(...args);
      currentDraft().onCommit(() => {
        this.history.push(result);
        this.committedArgs = args;
      });
      return null;
    };
    const tree = new Tree(TestComponent, {
      maxUpdates,
      deepDeps,
      verbose,
      mode,
      aroundEffect: this.leaks?.aroundEffect,
    });
    if (this.table.size) tree.setContexts(this.table);
    return tree;
  }

  noteContextChange(): void {
    if (this.tree.mode !== 'server') this.tree.setContexts(this.table);
  }

  /** Renders with `args`. On the server each render starts from nothing, and so does hydration. */
  render(args: readonly unknown[], hydrate: boolean): void {
    if (this.tree.mode === 'server') {
      this.tree.unmount();
      this.tree = this.createTree(hydrate ? 'hydrate' : 'server');
    }
    this.tree.render(args, this.settings, DEFAULT);
    this.applyUpdates();
  }

  applyUpdates(): void {
    const { tree } = this;
    if (!tree.flushing) tree.guard.restart();
    tree.flush('hold');
    tree.throwErrors();
  }

  run(args: readonly unknown[]): unknown {
    this.render(args, false);
    if (this.committedArgs !== args && !this.tree.flushing) {
      if (this.tree.isSuspended) return SUSPENDED;
      if (!this.tree.findSubject()) throw usage.noResultError('withheld');
    }
    return this.latest;
  }

  /** False before hydration, after an uncaught error and after unmount. */
  get isRunning(): boolean {
    return this.tree.mode !== 'server' && this.tree.node.children.length > 0;
  }

  get latest(): unknown {
    return this.history[this.history.length - 1];
  }

  get whyNoResult(): NoResultReason {
    if (this.tree.isSuspended) return 'suspended';
    return this.tree.node.children.length || this.isUnmounted ? 'withheld' : 'threw';
  }

  get slots(): readonly Slot[] {
    return this.tree.findSubject()?.slots ?? [];
  }

  async wait(ms: number | undefined): Promise<void> {
    const clock = findFakeClock(defaults.advanceTimers);
    const duration = ms ?? (clock ? 0 : 1);
    requireMovable(clock, duration);
    await this.withEffects(() => passTime(duration, clock, () => this.isInterrupted()));
  }

  async waitFor(check: (result: unknown) => unknown, timeout: number): Promise<unknown> {
    const site = captureSite();
    const { history } = this;
    const clock = findFakeClock(defaults.advanceTimers);
    const probe = new Probe((verdict) => verdict !== false);
    let checked = history.length;
    let result: unknown;
    const isOver = (): boolean => {
      if (this.isInterrupted()) return true;
      // A check that takes no result can be asked even when there is none.
      const results =
        history.length || check.length ? history.slice(Math.min(checked, history.length - 1)) : [undefined];
      const passed = results.some((each) => probe.attempt(() => check((result = each))));
      // Counted afterwards, because the check itself may call `run()`.
      checked = history.length;
      return passed;
    };
    await this.withEffects(async () => {
      if (await waitUntil(isOver, { clock, timeout, interval: POLL_INTERVAL })) return;
      const state = history.length
        ? `The last result was ${print(this.latest)}.`
        : usage.printNoResult(this.whyNoResult);
      const recentEvents = this.tree.timeline.recent();
      throw timeoutError({ caller: 'waitFor', timeout, failure: probe.failure, state, recentEvents, site });
    });
    return result;
  }

  /** Fires the effects that are due, and says whether there is no point in waiting on. */
  private isInterrupted(): boolean {
    if (this.abandoned) return true;
    if (this.tree.hasWork) flushCounted(this.tree);
    return this.tree.errors.length > 0;
  }

  private async withEffects(wait: () => Promise<void>): Promise<void> {
    const { tree } = this;
    this.waits++;
    tree.pace = 'eager';
    try {
      tree.flush('all');
      tree.throwErrors();
      await wait();
    } finally {
      if (--this.waits === 0) tree.pace = 'manual';
    }
    if (!this.abandoned) tree.throwErrors();
  }

  unmount(): void {
    const { tree } = this;
    this.isUnmounted = true;
    // React would have rendered these by now, and failed the test if that threw.
    if (tree.hasOverdueUpdates) tree.flush('hold');
    tree.unmount();
    const leak = this.leaks?.finish();
    if (leak) tree.errors.push(leak);
    tree.throwErrors();
  }
}
