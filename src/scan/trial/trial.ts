// Plays a hook's test with one choice of guesses after another.
import type { ExploreOptions } from '../../explore';
import { ACCOUNTS, type Account } from '../../explore/report/account';
import { LACKS_NOTHING, ON_WORK, SKIPS_WARM_UP } from '../../explore/sandbox/current-run';
import type { Refusal } from '../../explore/sandbox/refusals';
import { packageOf } from '../../harness/guess/origins';
import { block, call, flat, inLanguage, joined, literal } from '../../harness/plan/code';
import type { Choices, Plan, ShortList } from '../../harness/plan/plan';
import { describeTest, importsOf, type Reloading } from '../../harness/plan/test';
import type { Channel } from '../../world/channels';
import type { Activity } from './protocol';
import { linesIn, Reach } from './reach';
import { watchFakes } from './watching';
import { evaluate, loadImport, type Tools } from './tools';

export type Narrowing = ExploreOptions<unknown, unknown>;

/** How one `explore` ended. */
export interface Attempt {
  /** One for each broken law. */
  accounts: Account[];
  /** What it rejected with: a report, a refusal, or the error of a guess. */
  error?: Error & Partial<Refusal>;
  /** How many runs it played, and how many calls and timers those started. */
  runs: number;
  work: number;
  isComplete: boolean;
}

/** Thrown when loading a hook's modules for each run has used up its share of the processor. */
export class SlowReloading extends Error {}

const MOST_RELOADING_SECONDS = 60;

/** With these off, only an error is a finding. */
export const ONLY_ERRORS = {
  order: false,
  strictMode: false,
  staleCallback: false,
  staleClosure: false,
  afterUnmount: false,
};

const RELOADING: Reloading = {
  resetModules: '$resetModules()',
  isAsync: true,
  valueOf: ({ name }) => joined('await ', call('$load', [literal(name)])),
  typeOf: () => '',
};

export class Trial {
  /** Whether its runs make so many calls that few can be afforded. */
  pollsFast = false;
  /** What the hook has made use of, in any attempt. */
  hasRequested = false;
  readonly channelsUsed = new Set<Channel>();
  readonly mediaQueries = new Set<string>();
  /** The fakes that only the wrapper listens to, as one does whose theme follows `matchMedia`. */
  readonly wrappersChannels = new Set<Channel>();
  /** Where the router has been, in the attempts that follow it. */
  readonly pathnames = new Set<string>();
  /** The waived laws that would have kept it from holding. */
  readonly excused = new Set<string>();
  /** The lists that have gone stale in a way that may be meant. Long stories leave them out, and so get to the others. */
  readonly setAside = new Set<ShortList>();
  readonly reach: Reach;
  private readonly imported: Record<string, unknown> = {};
  private reloadingSeconds = 0;
  private channelUses: Channel[] | undefined;

  constructor(
    readonly plan: Plan,
    private readonly tools: Tools,
    private readonly onActivity: (activity: Activity) => void,
  ) {
    this.reach = new Reach(plan);
  }

  /** The lists that long stories are still played for. */
  get pursuedLists(): ShortList[] {
    return this.plan.shortLists.filter((list) => list.isPursued && !this.setAside.has(list));
  }

  /** Whether a waiver covers this law, which is then noted as needed. */
  excuses(law: string): boolean {
    const isWaived = this.plan.waivers.some((waiver) => waiver.law === law);
    if (isWaived) this.excused.add(law);
    return isWaived;
  }

  async load(): Promise<void> {
    for (const { name } of importsOf(this.plan)) this.imported[name] = await this.loadNamed(name);
  }

  /** Undefined if they cannot be loaded a second time. */
  async withNewModules(work: () => Promise<Attempt>): Promise<Attempt | undefined> {
    this.tools.mocking.resetModules();
    return this.load().then(work, () => undefined);
  }

  /** `narrow` changes the test's options, for a look at the guesses themselves. */
  async attempt(choices: Choices, narrow: (options: Narrowing) => Narrowing = (options) => options): Promise<Attempt> {
    const { helpers } = this.tools;
    const attempt: Attempt = { accounts: [], runs: 0, work: 0, isComplete: false };
    const own = {
      [ON_WORK]: this.reach.noteWork.bind(this.reach),
      [LACKS_NOTHING]: (frame: string) => this.lacksNothing(frame),
    };
    this.reach.beginAttempt();
    const explore = async (use: (input: unknown) => unknown, options: Narrowing): Promise<object> => {
      const reset = (): unknown => {
        this.onActivity('running');
        return options.reset!();
      };
      const { runs, calls, timers, complete } = await helpers.explore(use, narrow({ ...options, reset, ...own }));
      Object.assign(attempt, { runs, work: calls + timers, isComplete: complete });
      return { complete };
    };
    const body = flat(inLanguage(block(describeTest(this.plan, choices, RELOADING)), 'javascript'));
    try {
      await evaluate(this.tools, body, { ...helpers, ...this.imported, ...this.watchedHelpers(), explore });
    } catch (error) {
      if (error instanceof SlowReloading) throw error;
      attempt.error = Object(error) === error ? (error as Error) : new Error(String(error));
      attempt.accounts = (Reflect.get(attempt.error, ACCOUNTS) as Account[] | undefined) ?? [];
    } finally {
      helpers.restoreBrowser();
      if (typeof document !== 'undefined') document.body?.replaceChildren?.();
    }
    return attempt;
  }

  /** Mounts the wrapper around no hook. */
  async attemptWrapper(): Promise<void> {
    const wrapper = this.imported.wrapper as Narrowing['wrapper'];
    const { explore, resetBrowser, restoreBrowser } = this.tools.helpers;
    this.fakeBrowser();
    const options = {
      wrapper,
      inputs: [0, 1],
      replay: [],
      laws: ONLY_ERRORS,
      reset: resetBrowser,
      [SKIPS_WARM_UP]: true,
    };
    await explore(() => 0, options).catch(() => undefined);
    restoreBrowser();
  }

  /** One for each time that a fake is used during `work`. */
  async channelUsesIn(work: () => Promise<unknown>): Promise<Channel[]> {
    const uses: Channel[] = [];
    this.channelUses = uses;
    await work();
    this.channelUses = undefined;
    return uses;
  }

  private lacksNothing(frame: string): boolean {
    const { view, shortLists, wholeLists } = this.plan;
    // A library's list is not the component's to mend, unless the component hands it over.
    if (view && packageOf(frame) && !shortLists.some(({ isKey }) => isKey)) return true;
    return wholeLists.some(({ file, line }) => linesIn(frame, file).includes(line));
  }

  private fakeBrowser(): void {
    watchFakes(this.tools.helpers.fakeBrowser, (channel, [query]) => {
      if (channel === 'matchMedia') this.mediaQueries.add(String(query));
      this.channelsUsed.add(channel);
      this.channelUses?.push(channel);
    });
  }

  private watchedHelpers(): Record<string, unknown> {
    const { helpers, mocking } = this.tools;
    return {
      answerRequests: (answer: (text: string, number: number) => unknown) =>
        helpers.answerRequests((text, number) => {
          this.hasRequested = true;
          return answer(text, number);
        }),
      fakeBrowser: () => this.fakeBrowser(),
      fakeSubscribe: (value: unknown) => {
        this.channelsUsed.add('subscription');
        return helpers.fakeSubscribe(value);
      },
      followRoute: (...args: Parameters<typeof helpers.followRoute>) => {
        this.pathnames.add(args[1].pathname);
        helpers.followRoute(...args);
      },
      $resetModules: () => void mocking.resetModules(),
      $load: (name: string) => this.reload(name),
    };
  }

  private async loadNamed(name: string): Promise<unknown> {
    this.onActivity('loading');
    try {
      return await loadImport(
        this.tools,
        importsOf(this.plan).find((each) => each.name === name)!,
      );
    } finally {
      this.onActivity('running');
    }
  }

  /** It counts the processor's time, which other work on the machine does not add to. */
  private async reload(name: string): Promise<unknown> {
    if (this.reloadingSeconds > MOST_RELOADING_SECONDS) throw new SlowReloading();
    const before = process.cpuUsage();
    const value = await this.loadNamed(name);
    this.reloadingSeconds += process.cpuUsage(before).user / 1e6;
    return value;
  }
}
