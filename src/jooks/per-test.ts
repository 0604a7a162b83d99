import { runningTests, track, untrack, usage } from '../core';
import { NO_ARGUMENTS, type MountedHook } from './mounted-hook';

/** From `setup()` to `cleanup()`. */
export interface Test {
  isOver: boolean;
  /** The contexts and overrides to go back to. */
  readonly tableBefore: Map<object, unknown>;
  /** The runner's tests that have it. With more than one, it is unusable. */
  readonly owners: unknown[];
}

/** All that a `Jooks` forgets when a test ends. */
export class PerTest {
  test: Test | undefined;
  mounted: MountedHook | undefined;
  args: readonly unknown[] = NO_ARGUMENTS;
  /** The contexts and overrides. */
  table = new Map<object, unknown>();
  /** Whether the end of a test has ever unmounted a hook. */
  hasBeenReset = false;

  /** `jooks` is what the runner's `afterEach` cleans up. */
  constructor(private readonly jooks: { setup(): void; cleanup(): void }) {}

  /** The mounted hook, for a test that has it to itself. */
  get own(): MountedHook | undefined {
    if (this.test && this.test.owners.length > 1) throw usage.sharedInitError();
    return this.mounted;
  }

  begin(): void {
    this.test = { isOver: false, tableBefore: new Map(this.table), owners: [] };
    track(this.jooks);
  }

  /** Starts the test that the runner has just begun, unless another still has this hook. */
  join(test: unknown): void {
    if (this.test?.owners.some((owner) => owner !== test && runningTests().includes(owner))) track(this.jooks);
    else this.jooks.setup();
    this.test!.owners.push(test);
  }

  end(): void {
    const { mounted, test } = this;
    if (!test) return;
    untrack(this.jooks);
    test.isOver = true;
    this.table = test.tableBefore;
    this.mounted = this.test = undefined;
    this.args = NO_ARGUMENTS;
    this.hasBeenReset ||= !!mounted;
    mounted?.unmount();
  }
}
