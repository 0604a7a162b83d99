import {
  act,
  captureSite,
  currentDraft,
  DEFAULT,
  defaults,
  duration,
  findFakeClock,
  flushCounted,
  LeakDetector,
  patience,
  POLL_INTERVAL,
  print,
  SUSPENDED,
  timeoutError,
  Tree,
  usage,
  waitUntil,
} from './core';
import type { NoResultReason } from './diagnostics/usage-errors';
import type { Slot } from './runtime/node';
import type { ContextTable } from './runtime/pass';
import type { Moments } from './time/moments';
import type { Probe } from './time/probe';

type Hook = (...args: unknown[]) => unknown;

/** One life of the hook, from its first render to its unmount. */
export class Instance {
  readonly history: unknown[] = [];
  tree: Tree;
  isUnmounted = false;
  private readonly leaks: LeakDetector | undefined;
  private committedArgs: readonly unknown[] | undefined = undefined;
  private waits = 0;

  constructor(
    private readonly hook: Hook,
    private readonly settings: typeof defaults,
    private readonly table: ContextTable,
    /** Ends when `cleanup()` is called. A wait that was not awaited must then leave the next test alone. */
    private readonly test: { isOver: boolean },
  ) {
    if (settings.detectLeaks) this.leaks = new LeakDetector();
    this.tree = this.createTree(settings.server ? 'server' : 'client');
  }

  private createTree(mode: Tree['mode']): Tree {
    const { hook } = this;
    const { maxUpdates, deepDeps, verbose, live, createNodeMock } = this.settings;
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
      createNodeMock,
      stopsPromiseLoops: true,
      aroundEffect: this.leaks?.aroundEffect,
    });
    if (live) tree.pace = 'react';
    if (this.table.size) tree.setContexts(this.table);
    return tree;
  }

  noteContextChange(): void {
    if (this.tree.mode !== 'server') this.tree.setContexts(this.table);
  }

  /** Renders with `args`. On the server each render starts from nothing, and so does hydration. */
  private render(args: readonly unknown[], hydrate: boolean): void {
    if (this.tree.mode === 'server') {
      this.tree.unmount();
      this.tree = this.createTree(hydrate ? 'hydrate' : 'server');
    }
    if (this.settings.live) act(() => this.tree.render(args, this.settings));
    else this.tree.render(args, this.settings, DEFAULT);
    this.catchUp();
  }

  /** What each kind of wait begins with. */
  prepare(args: readonly unknown[], caller: 'mount' | 'wait' | 'check'): void {
    const { tree } = this;
    const { live } = this.settings;
    if (this.isUnmounted) return;
    if (live) tree.throwErrors();
    // Live, a hook that has thrown stays down until the test asks for a mount.
    const isDown = live && caller !== 'mount' ? !tree.isOpen : !tree.hasContent;
    if (isDown || tree.mode === 'server') return this.render(args, true);
    if (!live && caller !== 'check') tree.renderSubject();
    if (!live || caller === 'check') this.refresh();
  }

  /** Renders the updates that are queued, and throws what went wrong since the last call. */
  catchUp(): void {
    const { tree } = this;
    if (this.settings.live) return tree.catchUp();
    if (!tree.flushing) tree.guard.restart();
    tree.flush('hold');
    tree.throwErrors();
  }

  /** Before an answer. A store that changed while the subscription to it was held has not said so. */
  refresh(): void {
    if (!this.settings.live) this.tree.recheckStores();
    this.catchUp();
  }

  run(args: readonly unknown[]): unknown {
    this.render(args, false);
    if (this.committedArgs !== args && !this.tree.flushing && this.tree.obstacle !== 'held') {
      if (this.tree.isSuspended) return SUSPENDED;
      if (!this.tree.findSubject()) throw usage.noResultError('withheld');
    }
    return this.latest;
  }

  get latest(): unknown {
    return this.history[this.history.length - 1];
  }

  get whyNoResult(): NoResultReason {
    return this.tree.obstacle ?? (this.isUnmounted ? 'withheld' : 'threw');
  }

  get slots(): readonly Slot[] {
    return this.tree.findSubject()?.slots ?? [];
  }

  async wait(ms: number | undefined): Promise<void> {
    await this.withEffects(() => false, duration(findFakeClock(defaults.advanceTimers), ms));
  }

  /** Gives the result for which `check` passed. */
  async waitFor(caller: string, check: Hook, probe: Probe, timeout: number): Promise<unknown> {
    const site = captureSite();
    const { history, tree } = this;
    const clock = findFakeClock(defaults.advanceTimers);
    let checked = history.length;
    let result: unknown;
    const hasPassed = (): boolean => {
      // A check that takes no result can be asked even when there is none.
      const results =
        history.length || check.length ? history.slice(Math.min(checked, history.length - 1)) : [undefined];
      const passed = results.some((each) => probe.attempt(() => check((result = each))));
      // Counted afterwards, because the check itself may call `run()`.
      checked = history.length;
      return passed;
    };
    const polling = { timeout, interval: POLL_INTERVAL, promptly: !this.settings.live };
    await this.withEffects(hasPassed, patience(clock, polling));
    if (probe.passed) return result;
    if (this.test.isOver) throw usage.cleanedUpError(caller, site);
    const state = history.length
      ? usage.printState(print(this.latest), tree.obstacle)
      : usage.printNoResult(this.whyNoResult);
    const recentEvents = tree.timeline.recent();
    throw timeoutError({ caller, timeout, clock, failure: probe.failure, state, recentEvents, site });
  }

  /** Waits with effects firing. An error in the hook ends the wait at once. */
  private async withEffects(hasPassed: () => boolean, moments: Moments): Promise<void> {
    const { tree, test } = this;
    const isStepped = !this.settings.live;
    const look = (): boolean => {
      if (test.isOver) return true;
      if (isStepped && tree.hasWork) flushCounted(tree);
      tree.throwErrors();
      return hasPassed();
    };
    if (isStepped && this.waits++ === 0) tree.pace = 'eager';
    try {
      if (isStepped) tree.flush('all');
      await waitUntil(look, moments);
    } finally {
      if (isStepped && --this.waits === 0) tree.pace = 'manual';
    }
    if (test.isOver) return;
    if (isStepped) tree.throwErrors();
    else tree.catchUp();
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
