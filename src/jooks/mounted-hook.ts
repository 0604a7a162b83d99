import {
  act,
  captureSite,
  createObservedTree,
  defaults,
  duration,
  elementsToAttach,
  findFakeClock,
  LeakDetector,
  onCommit,
  patience,
  POLL_INTERVAL,
  print,
  SUSPENDED,
  throwAll,
  timeoutError,
  untilQuiet,
  usage,
  waitUntil,
  warningsOf,
} from '../core';
import type { JooksOptions } from '../core/options';
import type { Timeline } from '../diagnostics/timeline';
import type { NoResultReason } from '../diagnostics/usage-errors';
import type { ContextTable, Mode, Tree } from '../runtime/tree';
import type { Moments } from '../time/moments';
import type { Probe } from '../time/probe';

type Hook = (...args: unknown[]) => unknown;

/** What a wait mounts with if the test has passed none. */
export const NO_ARGUMENTS: readonly unknown[] = [];

/** One life of the hook, from its first render to its unmount. */
export class MountedHook {
  readonly history: unknown[] = [];
  tree!: Tree;
  timeline!: Timeline;
  isUnmounted = false;
  private readonly leaks: LeakDetector | undefined;
  private committedArgs: readonly unknown[] | undefined = undefined;
  private waits = 0;

  constructor(
    private readonly hook: Hook,
    private readonly settings: typeof defaults & JooksOptions,
    private readonly table: ContextTable,
    /** Ends when `cleanup()` is called. A wait that was not awaited must then leave the next test alone. */
    readonly test: { isOver: boolean },
  ) {
    if (settings.detectLeaks) this.leaks = new LeakDetector();
    this.createTree(settings.server ? 'server' : 'client');
  }

  private createTree(mode: Mode): void {
    const { hook } = this;
    const { maxUpdates, deepDeps, verbose, live, createNodeMock } = this.settings;
    const TestComponent = ({ args }: { args: unknown[] }): unknown => {
      const result = hook(...args);
      onCommit(() => {
        this.history.push(result);
        this.committedArgs = args;
      });
      return elementsToAttach(this.settings, result);
    };
    const pace = live ? 'live' : 'stepped';
    const options = {
      subject: TestComponent,
      pace,
      mode,
      maxUpdates,
      deepDeps,
      verbose,
      createNodeMock,
      observers: this.leaks && [this.leaks],
      onMistake: live ? warningsOf('live') : undefined,
      stopsPromiseLoops: true,
      refusesUncachedPromises: !live,
    } as const;
    ({ tree: this.tree, timeline: this.timeline } = createObservedTree(options));
    if (this.table.size) this.tree.setContexts(this.table);
  }

  noteContextChange(): void {
    if (this.tree.mode !== 'server') this.tree.setContexts(this.table);
  }

  /** Renders with `args`. On the server each render starts from nothing, and so does hydration. */
  render(args: readonly unknown[], hydrate: boolean): void {
    if (this.tree.mode === 'server') {
      this.tree.unmount();
      this.createTree(hydrate ? 'hydrate' : 'server');
    }
    if (this.settings.live) act(() => this.tree.render(args, this.settings));
    else this.tree.render(args, this.settings);
    this.tree.catchUp();
  }

  /** What each kind of wait begins with. */
  prepare(args: readonly unknown[], caller: 'mount' | 'wait' | 'check'): void {
    const { tree } = this;
    const { live } = this.settings;
    if (this.isUnmounted) return;
    if (live) tree.throwErrors();
    // Live, a hook that has thrown stays down until the test asks for a mount.
    const isDown = !tree.isOpen || (tree.status === 'threw' && (!live || caller === 'mount'));
    if (isDown || tree.mode === 'server') return this.render(args, true);
    if (!live && caller !== 'check') tree.renderSubject();
    if (!live || caller === 'check') tree.catchUp();
  }

  run(args: readonly unknown[]): unknown {
    this.render(args, false);
    const status = this.committedArgs === args || this.tree.isFlushing ? 'running' : this.tree.status;
    if (status === 'withheld') throw usage.noResultError(status);
    return status === 'suspended' ? SUSPENDED : this.latest;
  }

  get latest(): unknown {
    return this.history[this.history.length - 1];
  }

  get whyNoResult(): NoResultReason {
    const { status } = this.tree;
    return status === 'closed' || status === 'running' ? 'withheld' : status;
  }

  async wait(ms: number | undefined): Promise<void> {
    await this.withEffects(() => false, duration(findFakeClock(defaults.advanceTimers), ms, !!this.settings.live));
  }

  get isStepped(): boolean {
    return !this.settings.live;
  }

  /** Renders what is queued and fires the held effects, with no render of its own. */
  fireEffects(): void {
    this.tree.flush('all', 'afresh');
    this.tree.throwErrors();
  }

  /** The same, until promises bring no more updates. No time passes. */
  followPromises(): Promise<void> {
    return this.withEffects(() => false, untilQuiet());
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
    let state = history.length
      ? usage.printState(print(this.latest), tree.status)
      : usage.printNoResult(this.whyNoResult);
    if (this.hook.length && this.committedArgs === NO_ARGUMENTS) state += `\n${usage.LACKS_ARGUMENTS}`;
    const recentEvents = this.timeline.recent();
    throw timeoutError({ caller, timeout, clock, failure: probe.failure, state, recentEvents, site });
  }

  /** Waits with effects firing. An error in the hook ends the wait at once. */
  private async withEffects(hasPassed: () => boolean, moments: Moments): Promise<void> {
    const { tree, test, isStepped } = this;
    const look = (): boolean => {
      if (test.isOver) return true;
      if (isStepped) tree.flush('all', 'by turn');
      tree.throwErrors();
      return hasPassed();
    };
    if (isStepped && this.waits++ === 0) tree.setPace('eager');
    try {
      if (isStepped) tree.flush('all', 'on');
      await waitUntil(look, moments);
    } finally {
      if (isStepped && --this.waits === 0) tree.setPace('stepped');
    }
    if (test.isOver) return;
    if (isStepped) tree.throwErrors();
    else tree.catchUp();
  }

  unmount(): void {
    this.isUnmounted = true;
    this.tree.unmount();
    const leak = this.leaks?.finish();
    const errors = leak ? [...this.tree.takeErrors(), leak] : this.tree.takeErrors();
    if (errors.length) throwAll(errors);
  }
}
