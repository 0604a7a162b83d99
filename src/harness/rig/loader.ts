// Loads what a hook's tests import, and loads it anew for a hook whose modules keep state.
import { call, joined, literal } from '../plan/code';
import type { Import, Plan } from '../plan/plan';
import { importsOf, type Reloading } from '../plan/test';
import { loadImport, type Tools } from './tools';

export type Activity = 'loading' | 'running';

/** Thrown when loading a hook's modules for each run has used up its share of the processor. */
export class SlowReloading extends Error {}

const MOST_RELOADING_SECONDS = 60;

/** How an evaluated test reloads. `Loader.scope` has these names. */
export const RELOADING: Reloading = {
  resetModules: '$resetModules()',
  isAsync: true,
  valueOf: ({ name }) => joined('await ', call('$load', [literal(name)])),
  typeOf: () => '',
};

export class Loader {
  /** What a test can name. */
  readonly scope: Record<string, unknown> = {
    $resetModules: () => void this.tools.mocking.resetModules(),
    $load: (name: string) => this.reload(name),
  };
  private reloadingSeconds = 0;

  constructor(
    private readonly plan: Plan,
    private readonly tools: Tools,
    private readonly onActivity: (activity: Activity) => void,
  ) {}

  async loadAll(): Promise<void> {
    for (const wanted of importsOf(this.plan)) this.scope[wanted.name] = await this.load(wanted);
  }

  /** False if they cannot be loaded a second time. */
  loadAllAnew(): Promise<boolean> {
    this.tools.mocking.resetModules();
    return this.loadAll().then(
      () => true,
      () => false,
    );
  }

  private async load(wanted: Import): Promise<unknown> {
    this.onActivity('loading');
    try {
      return await loadImport(this.tools, wanted);
    } finally {
      this.onActivity('running');
    }
  }

  /** It counts the processor's time, which other work on the machine does not add to. */
  private async reload(name: string): Promise<unknown> {
    if (this.reloadingSeconds > MOST_RELOADING_SECONDS) throw new SlowReloading();
    const before = process.cpuUsage();
    const value = await this.load(importsOf(this.plan).find((each) => each.name === name)!);
    this.reloadingSeconds += process.cpuUsage(before).user / 1e6;
    return value;
  }
}
