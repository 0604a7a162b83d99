// Plays a hook's tests inside the project's runner, by evaluating the very code that `--write` would print.
import type { Line } from '../../env/stack';
import { examine, later, shallow, spy } from '../../explore/inner';
import type { Examination, Guidance, Options, Sight, Use } from '../../explore/inner';
import * as world from '../../world';
import { block, flat, inLanguage } from '../plan/code';
import type { Test } from '../plan/harness';
import type { Plan } from '../plan/plan';
import { describeTest } from '../plan/test';
import { Loader, RELOADING, SlowReloading, type Activity } from './loader';
import { Reach } from './reach';
import { evaluate, type Tools } from './tools';

type UseHook = (input: unknown) => unknown;

/** How one search ended. */
export interface Attempt extends Examination {
  /** How many requests and timers its runs started. */
  work: number;
  /** Only where just one story was played: all that it made use of, and how it stood at rest. */
  uses: Use[];
  sight?: Sight;
}

/** How an attempt differs from its test. */
export interface Changes {
  use?: UseHook;
  options?(own: Options): Options;
  guidance?: Guidance;
}

/** With these off, only an error is a finding. */
export const ONLY_ERRORS = {
  order: false,
  strictMode: false,
  staleCallback: false,
  staleClosure: false,
  afterUnmount: false,
};

export class Rig {
  readonly loader: Loader;
  readonly reach: Reach;
  /** Whether a request has been answered in any attempt. */
  hasRequested = false;
  /** The children of a component that are rendered after all. */
  rendersThrough: string[] = [];
  private readonly everUsed = new Map<string, Use>();

  constructor(
    readonly plan: Plan,
    private readonly tools: Tools,
    private readonly onActivity: (activity: Activity) => void,
  ) {
    this.loader = new Loader(plan, tools, onActivity);
    this.reach = new Reach(plan);
  }

  /** In any attempt so far. */
  used(kind: Use['kind']): string[] {
    return [...this.everUsed.values()].flatMap((use) => (use.kind === kind ? use.name : [])).sort();
  }

  async attempt(test: Test, changes: Changes = {}): Promise<Attempt> {
    const attempt: Attempt = { accounts: [], work: 0, uses: [] };
    await this.evaluate(test, async (use, options) => {
      const guidance = this.guidanceFor(attempt, changes.guidance);
      Object.assign(
        attempt,
        await examine(changes.use ?? use, { ...options, ...changes.options?.(options) }, guidance),
      );
    }).catch(
      (error: unknown) => (attempt.error = Object(error) === error ? (error as Error) : new Error(String(error))),
    );
    if (attempt.error instanceof SlowReloading) throw attempt.error;
    return attempt;
  }

  /** Plays just these steps, for errors alone. */
  async play(test: Test, replay: string[], { use, options, guidance }: Changes = {}): Promise<Attempt> {
    const uses: Use[] = [];
    let sight: Sight | undefined;
    const attempt = await this.attempt(test, {
      use,
      options: (own) => ({ laws: ONLY_ERRORS, replay, ...options?.(own) }),
      guidance: { skipsWarmUp: true, onUse: (each) => uses.push(each), onRest: (last) => (sight = last), ...guidance },
    });
    return { ...attempt, uses, sight };
  }

  /** Sets up the test's world, and gives `work` what the test would give `explore`. */
  async evaluate(test: Test, work: (use: UseHook, options: Options) => Promise<void>): Promise<void> {
    const explore = async (use: UseHook, options: Options): Promise<object> => {
      const reset = (): unknown => {
        this.onActivity('running');
        return options.reset!();
      };
      await work(use, { ...options, reset });
      return {};
    };
    const answerRequests: typeof world.answerRequests = (answer) =>
      world.answerRequests((text, number) => {
        this.hasRequested = true;
        return answer(text, number);
      });
    const body = flat(inLanguage(block(describeTest(this.plan, test, RELOADING)), 'javascript'));
    this.reach.beginAttempt();
    try {
      await evaluate(this.tools, body, {
        ...world,
        later,
        shallow,
        spy,
        ...this.loader.scope,
        answerRequests,
        explore,
      });
    } finally {
      world.restoreBrowser();
      if (typeof document !== 'undefined') document.body?.replaceChildren?.();
    }
  }

  private guidanceFor(attempt: Attempt, more: Guidance = {}): Guidance {
    return {
      ...more,
      rendersThrough: this.rendersThrough,
      mayBeStale: (line) => this.mayBeStale(line),
      onWork: (work) => {
        attempt.work += Number(work.kind !== 'subscription');
        this.reach.noteWork(work);
      },
      onUse: (use) => {
        this.everUsed.set(`${use.kind} ${use.name}`, use);
        more.onUse?.(use);
      },
    };
  }

  /** A file that was too far from the hook to be read has hooks of its own, which are judged by themselves. */
  private mayBeStale({ file, line }: Line): boolean {
    const { ownCode, wholeLists } = this.plan;
    const isRead = !ownCode.length || ownCode.some((place) => place.file === file);
    return isRead && !wholeLists.some((place) => place.file === file && place.line === line);
  }
}
