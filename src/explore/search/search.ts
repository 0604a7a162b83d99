// Breadth first, so the first story that breaks a law is a shortest one, and nothing has to be shrunk.
import { located, plain } from '../../core';
import type { Site } from '../../env/stack';
import { impossibleStepError, nothingToOrderError, unrepeatableError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { Comparisons } from './comparisons';
import { differences, type Content } from './content';
import type { Evidence } from './law';
import type { Run } from './run';
import { OutOfRuns, Runs } from './runs';
import type { Setup } from './setup';
import { isPossible, labelOf, possibleSteps, type Step } from './steps';

export interface Exploration {
  runs: number;
  /** Every story of up to this many steps was played. */
  depth: number;
  /** False if it stopped at `maxRuns`. */
  complete: boolean;
  /** How many `later` calls and timers the runs started. */
  calls: number;
  timers: number;
}

/** A story that has been played, and the steps that could follow it. */
interface Branch {
  steps: Step[];
  next: Step[];
}

interface Mounted {
  content: Content;
  calls: number;
}

class Search {
  readonly runs: Runs;
  readonly evidence = new Map<string, Evidence>();
  depth = 0;
  private readonly comparisons: Comparisons;
  /** How the first mount went, and the fields that differ from one mount to the next anyway. */
  private first: (Mounted & { volatile?: string[] }) | undefined;

  constructor(
    private readonly setup: Setup,
    sandbox: Sandbox,
  ) {
    this.runs = new Runs(setup, sandbox);
    this.comparisons = new Comparisons(this.runs);
  }

  *everyStory(): Turns<void> {
    const warmUp = yield* this.warmUp();
    let level = [yield* this.visit([], true, warmUp)];
    for (const { depth } = this.setup; this.depth < depth && level.length; this.depth++) {
      const deeper: Branch[] = [];
      for (let branch; (branch = level.pop());) {
        for (const step of branch.next) {
          // Coming to rest begins with this step anyway, so on its own it adds nothing to the story before it.
          const isJudged = !(step.kind === 'resolve' && step.at === 0);
          if (!isJudged && this.depth + 1 === depth) continue;
          const visited = yield* this.visit([...branch.steps, step], isJudged);
          if (this.depth + 1 < depth && visited.next.length) deeper.push(visited);
        }
      }
      level = deeper.reverse();
    }
    this.depth = this.setup.depth;
  }

  *replay(labels: readonly string[]): Turns<void> {
    const { setup } = this;
    yield* this.warmUp();
    const steps: Step[] = [];
    function* takeLabelled(run: Run): Turns<void> {
      for (const [index, label] of labels.entries()) {
        // The story has shown what it had to.
        if (run.hasFailed && run.violations.size) break;
        const possible = run.hasFailed ? [] : possibleSteps(setup, run.situation);
        const names = possible.map((step) => labelOf(step, setup, run.calls.pending));
        if (!names.includes(label)) throw impossibleStepError(label, index, names);
        yield* run.take((steps[index] = possible[names.indexOf(label)]!));
      }
    }
    yield* this.runs.play({ isStory: true, steps: takeLabelled });
    yield* this.visit(steps, true);
    this.depth = steps.length;
  }

  /** The first run, on another date, shows which fields are random or tell the time. */
  private warmUp(): Turns<Run> {
    return this.runs.play({ steps: (run) => this.exactly(run, []), onOtherDate: true });
  }

  private *exactly(run: Run, steps: Step[], next?: Step[]): Turns<void> {
    this.checkMount(run);
    for (const step of steps) {
      if (run.hasFailed) return;
      if (!isPossible(step, run.situation)) throw unrepeatableError(`a ${step.kind} step was possible in only one`);
      yield* run.take(step);
    }
    if (!run.hasFailed) next?.push(...possibleSteps(this.setup, run.situation));
    yield* run.rest(run.sandbox.time.elapsed + this.setup.horizon);
  }

  private checkMount(run: Run): void {
    if (run.hasFailed) return;
    let content: Content;
    try {
      content = run.subject.content();
    } catch {
      content = new Map();
    }
    const { first } = this;
    const calls = run.calls.started;
    if (first && first.calls !== calls)
      throw unrepeatableError(`mounting started ${first.calls} later() calls, and then ${calls}`);
    if (!first?.volatile)
      return void (this.first = { content, calls, volatile: first && differences(first.content, content) });
    // A path that only one of them has may be a random key.
    const path = differences(first.content, content).find(
      (each) => !first.volatile!.includes(each) && first.content.has(each),
    );
    if (!path) return;
    throw unrepeatableError(
      plain(`after mounting, ${path} was ${first.content.get(path)}, and then ${content.get(path)}`, 200),
    );
  }

  private *visit(steps: Step[], isJudged: boolean, twin?: Run): Turns<Branch> {
    const { runs, evidence } = this;
    const next: Step[] = [];
    const story = yield* runs.play({ isStory: true, steps: (run) => this.exactly(run, steps, next) });
    if (!isJudged) return { steps, next };
    if (twin) this.comparisons.learn(twin.content, story.content);
    const tell = (): Turns<Run> =>
      runs.play({ isStory: true, isTraced: true, steps: (run) => this.exactly(run, steps) });

    for (const [name, violation] of story.violations) {
      if (evidence.has(name)) continue;
      const law = this.setup.laws.get(name)!;
      const told = yield* tell();
      if (law.mustRecur && !told.violations.has(name)) continue;
      evidence.set(name, { name, law, story: told, violation: told.violations.get(name) ?? violation });
    }
    for (const [name, law] of story.hasFailed ? [] : this.setup.laws) {
      const mismatch = law.compare && !evidence.has(name) && (yield* law.compare(story, this.comparisons));
      if (!mismatch) continue;
      const other = yield* runs.play({ ...mismatch.other, isTraced: true });
      evidence.set(name, { name, law, story: yield* tell(), compared: { other, paths: mismatch.paths } });
    }
    return { steps, next };
  }
}

/** Gives the evidence against each law that is broken, or else how far it got. */
export async function search(setup: Setup, sandbox: Sandbox, site: Site): Promise<Evidence[] | Exploration> {
  const searching = new Search(setup, sandbox);
  let complete = true;
  try {
    await sandbox.drive(setup.replay ? searching.replay(setup.replay) : searching.everyStory());
  } catch (error) {
    if (!(error instanceof OutOfRuns)) throw error;
    complete = false;
  }
  if (searching.evidence.size) return [...searching.evidence.values()];
  const { played: runs, calls, timers } = searching.runs;
  const hasChoices = setup.inputs.length > 1 || Object.keys(setup.actions).length > 0;
  if (!hasChoices && !calls && !timers) throw located(nothingToOrderError(), site);
  return { runs, depth: searching.depth, complete, calls, timers };
}
