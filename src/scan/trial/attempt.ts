// One `explore` of a hook with some of the guesses. scan/test-file.ts writes the same down as a test.
import type { explore, ExploreError, ExploreOptions, Finding } from '../../explore';
import type * as helpers from '..';
import type { Choices } from './protocol';

type Options = ExploreOptions<unknown, unknown>;
type Action = (result: unknown) => unknown;

/** The guesses for one hook, as the trial's file spells them out. */
export interface Guesses {
  calls: Array<{ use(input: unknown): unknown; inputs?: unknown[] }>;
  answers: Array<(text: string, number: number) => unknown>;
  actions: Record<string, Action[]>;
  attach?: Options['attach'];
  resetStores(): void;
}

/** What the trial's file has imported, so that it is the same copy as a written test's. */
export interface Tools extends Pick<typeof helpers, 'answerRequests' | 'happen' | 'resetBrowser'> {
  explore: typeof explore;
  resetModules(): void;
}

export interface Subject {
  /** Imports the hook, and the wrapper and stores with it. */
  load(): Promise<{ wrapper?: Options['wrapper'] }>;
  guess(): Guesses;
}

export interface Outcome {
  findings: Finding[];
  /** Why it cannot tell, or the report of the findings. */
  message?: string;
  cause?: unknown;
  runs: number;
  isComplete: boolean;
}

export class Attempts {
  /** Whether the hook has made a request, in any attempt. */
  hasRequested = false;

  constructor(
    private readonly tools: Tools,
    private readonly subject: Subject,
    readonly guesses: Guesses,
    private wrapper: Options['wrapper'],
    private readonly onRun: () => void,
  ) {}

  /** `more` narrows it down, or watches it, for a look at the guesses themselves. */
  async explore(choices: Choices, more: Options = {}): Promise<Outcome> {
    const { tools, guesses } = this;
    const { use, inputs } = guesses.calls[choices.call]!;
    tools.answerRequests((text, number) => {
      this.hasRequested = true;
      return guesses.answers[choices.answer ?? 0]!(text, number);
    });
    const Reloaded = (props: object): unknown => (this.wrapper as (props: object) => unknown)(props);
    const options: Options = {
      inputs,
      actions: Object.fromEntries(
        Object.entries(choices.actions).map(([name, way]) => [name, guesses.actions[name]![way]!]),
      ),
      events: Object.fromEntries(choices.events.map((type) => [type, () => tools.happen(type)])),
      attach: choices.attaches ? guesses.attach : undefined,
      wrapper: this.wrapper && choices.reloads ? (Reloaded as Options['wrapper']) : this.wrapper,
      select: choices.leftOut.length ? (result) => without(result, choices.leftOut) : undefined,
      reset: () => this.reset(choices.reloads),
      laws: choices.laws,
      depth: choices.depth,
      ...more,
    };
    try {
      const { runs, complete } = await tools.explore(use, options);
      return { findings: [], runs, isComplete: complete };
    } catch (error) {
      const { findings = [], message = String(error), cause } = Object(error) as Partial<ExploreError>;
      return { findings, message, cause, runs: 0, isComplete: false };
    }
  }

  /** Mounts the wrapper around no hook. */
  async exploreWrapper(): Promise<void> {
    await this.tools.explore(() => 0, { wrapper: this.wrapper, replay: [] }).catch(() => undefined);
  }

  private async reset(reloads: boolean): Promise<void> {
    this.onRun();
    this.tools.resetBrowser();
    if (!reloads) return this.guesses.resetStores();
    this.tools.resetModules();
    this.wrapper = (await this.subject.load()).wrapper;
  }
}

function without(result: unknown, fields: string[]): object {
  return { ...(result as object), ...Object.fromEntries(fields.map((field) => [field, undefined])) };
}
