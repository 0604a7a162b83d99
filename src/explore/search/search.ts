// Breadth first, so the first story that breaks a law is a shortest one, and nothing has to be shrunk.
import { located, print } from '../../core';
import {
  eventThrewError,
  impossibleStepError,
  noResultError,
  nothingToOrderError,
  unrepeatableError,
} from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { MissedWork } from '../sandbox/watch-breaks';
import { Comparisons, courseOf, DATE_SHIFTS } from './comparisons';
import { differences } from '../content/content';
import { happenEarly } from '../run/follow';
import { focus } from './focus';
import { Frontier } from './frontier';
import type { Evidence, Laws } from './law';
import { mountOf, requireSameCalls, requireSameMount, type Mount } from './mounts';
import { plainState } from '../run/reading';
import type { Run } from '../run/run';
import { OutOfRuns, Runs } from '../run/runs';
import type { Setup } from '../run/setup';
import { isHandlers, isPossible, isUsersStep, labelOf, possibleSteps, WAIT, type Step } from '../run/steps';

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

const storiesAfter = (level: Branch[]): number => level.reduce((count, { next }) => count + next.length, 0);

class Search {
  readonly runs: Runs;
  readonly comparisons: Comparisons;
  readonly evidence = new Map<string, Evidence>();
  depth = 0;
  complete = true;
  hadResult = false;
  hadHandler = false;
  /** How the first story's mount went, and the fields that differ from one mount to the next anyway. */
  private first: { mount: Mount; volatile: Set<string> } | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly laws: Laws,
    private readonly sandbox: Sandbox,
  ) {
    this.runs = new Runs(setup, sandbox);
    this.comparisons = new Comparisons(this.runs);
  }

  *toTheEnd(): Turns<void> {
    try {
      if (this.setup.replay) yield* this.replay(this.setup.replay);
      else yield* this.setup.wanders ? this.wander() : this.everyStory();
    } catch (error) {
      if (!(error instanceof OutOfRuns)) throw error;
      this.complete = false;
    } finally {
      yield* this.sandbox.linger();
    }
    if (this.sandbox.fatal) throw this.sandbox.fatal;
  }

  private *everyStory(): Turns<void> {
    const root: Branch = { steps: [], next: [] };
    const first = yield* this.warmUp(root.next);
    yield* this.judge(first, []);
    let level = [root];
    // Most of what a user can do comes after the loading, so the stories of a component that start there are as long.
    if ((first.subject.view || this.setup.focused) && root.next.some((step) => !isUsersStep(step))) {
      const loaded: Branch = { steps: [WAIT], next: [] };
      yield* this.runs.play({ steps: (run) => this.exactly(run, loaded.steps, loaded.next) });
      level.unshift(loaded);
    }
    for (const { depth } = this.setup; this.depth < depth && level.length; this.depth++) {
      const isLast = this.depth + 1 === depth;
      const deeper: Branch[] = [];
      const [runsBefore, stories] = [this.runs.played, storiesAfter(level)];
      for (let branch; (branch = level.pop());) {
        for (const step of branch.next) {
          // Coming to rest begins with this step anyway, so on its own it adds nothing to the story before it.
          const isJudged = !(step.kind === 'resolve' && step.at === 0);
          if (!isJudged && isLast) continue;
          const steps = [...branch.steps, step];
          const next: Step[] = [];
          const story = yield* this.runs.play({
            laws: this.laws,
            steps: (run) => this.exactly(run, steps, isLast ? undefined : next),
          });
          if (isJudged) yield* this.judge(story, steps);
          if (next.length) deeper.push({ steps, next });
        }
      }
      level = deeper.reverse();
      const runsAhead = ((this.runs.played - runsBefore) / stories) * storiesAfter(level);
      const progress = { depth: this.depth + 1, runsAhead, isLawBroken: this.evidence.size > 0 };
      if (this.setup.goesDeeper?.(progress) === false) return void this.depth++;
    }
    this.depth = this.setup.depth;
  }

  private *wander(): Turns<void> {
    yield* this.warmUp([]);
    const frontier = new Frontier(this.comparisons.volatile);
    for (const steps of frontier.stories()) {
      const next: Step[] = [];
      let state: string[] = [];
      const story = yield* this.runs.play({
        laws: this.laws,
        steps: (run) => this.exactly(run, steps, next),
        watch: ({ subject }) => ({ onRest: () => void (state = plainState(subject)) }),
      });
      yield* this.judge(story, steps);
      if (this.evidence.size) return;
      if (!story.hasFailed) frontier.add(story, state, next);
    }
  }

  private *replay(labels: readonly string[]): Turns<void> {
    const { setup } = this;
    yield* this.warmUp([]);
    const steps: Step[] = [];
    function* takeLabelled(run: Run): Turns<void> {
      for (const [index, label] of labels.entries()) {
        // The story has shown what it had to.
        if (run.hasFailed && run.violations.size) break;
        const possible = run.hasFailed ? [] : possibleSteps(setup, run.situation);
        const names = possible.map((step) => labelOf(step, setup, run.calls.pending));
        const isNamed = (step: Step, at: number): boolean =>
          names[at] === label || (isHandlers(step) && step.name === label);
        const step = label === WAIT.kind && !run.hasFailed ? WAIT : possible.find(isNamed);
        if (!step) throw impossibleStepError(label, index, names);
        yield* run.take((steps[index] = step));
      }
      yield* run.rest(run.sandbox.time.elapsed + setup.horizon);
    }
    yield* this.judge(yield* this.runs.play({ laws: this.laws, steps: takeLabelled }), steps);
    this.depth = steps.length;
  }

  /** Plays the story of no steps, and returns it. A twin on another date shows what is random or tells the time. */
  private *warmUp(next: Step[]): Turns<Run> {
    const { runs, comparisons, sandbox } = this;
    const mounts = new Map<Run, Mount>();
    const exactly = this.exactly.bind(this);
    function* steps(run: Run): Turns<void> {
      mounts.set(run, mountOf(run));
      yield* exactly(run, [], mounts.size === 2 ? next : undefined);
      if (mounts.size === 1) yield* sandbox.linger();
    }
    const farOff = { steps, dateShift: DATE_SHIFTS[0] };
    let twin = yield* runs.play(farOff);
    const story = yield* runs.play({ steps, laws: this.laws });
    const mount = mounts.get(story)!;
    if (courseOf(twin) !== courseOf(story) || mounts.get(twin)!.calls !== mount.calls) {
      // Either the date matters to the hook, or the first run has left something behind.
      requireSameCalls(mounts.get(twin)!, mounts.get(yield* runs.play(farOff))!);
      twin = yield* comparisons.playOnOtherDate({ steps }, courseOf(story));
    }
    comparisons.learn(twin.content, story.content);
    this.first = { mount, volatile: new Set(differences(mounts.get(twin)!.content, mount.content)) };
    return story;
  }

  /** Takes these steps, notes in `next` those that could follow, and comes to rest. */
  private *exactly(run: Run, steps: Step[], next?: Step[]): Turns<void> {
    if (this.first && !run.hasFailed) requireSameMount(this.first.mount, mountOf(run), this.first.volatile);
    for (const step of steps) {
      if (run.hasFailed) return;
      if (!isPossible(step, this.setup, run.situation))
        throw unrepeatableError(`a ${step.kind} step was possible in only one`);
      yield* run.take(step);
    }
    if (next && !run.hasFailed) {
      const possible = possibleSteps(this.setup, run.situation);
      next.push(...(this.setup.focused ? focus(run, possible) : possible));
    }
    yield* run.rest(run.sandbox.time.elapsed + this.setup.horizon);
  }

  /** An event that throws the same with no hook to hear it is the test's mistake. */
  private *requireSoundEvent({ name, error }: NonNullable<Run['thrownByEvent']>): Turns<void> {
    const prepare = (run: Run): Turns<void> => happenEarly(run, [{ step: { kind: 'event', name }, time: 0 }]);
    const { thrownByEvent } = yield* this.runs.play({ prepare, steps: (run) => run.rest(0) });
    if (thrownByEvent && print(thrownByEvent.error) === print(error)) throw eventThrewError(name, error);
  }

  /** Keeps the evidence against each law that this story is the first to break. */
  private *judge(story: Run, steps: Step[]): Turns<void> {
    const { runs, evidence } = this;
    const tell = (): Turns<Run> =>
      runs.play({ laws: this.laws, isTraced: true, steps: (run) => this.exactly(run, steps) });
    this.hadResult ||= !!story.subject.latest;
    this.hadHandler ||= !!story.subject.view?.handlersWith(this.setup.otherProps).length;
    if (story.thrownByEvent) yield* this.requireSoundEvent(story.thrownByEvent);

    for (const [name, violation] of story.violations) {
      if (evidence.has(name)) continue;
      const law = this.laws.get(name)!;
      const told = yield* tell();
      if (law.mustRecur && !told.violations.has(name)) continue;
      evidence.set(name, { name, law, story: told, violation: told.violations.get(name) ?? violation });
    }
    for (const [name, law] of story.hasFailed ? [] : this.laws) {
      const mismatch = law.compare && !evidence.has(name) && (yield* law.compare(story, this.comparisons));
      if (!mismatch) continue;
      const other = yield* runs.play({ ...mismatch.other, isTraced: true });
      const told = yield* tell();
      if (mismatch.tell) {
        evidence.set(name, { name, law, story: told, violation: mismatch.tell(other) });
        continue;
      }
      const own = mismatch.own ? yield* runs.play({ ...mismatch.own, isTraced: true }) : told;
      const otherRun = mismatch.otherRun ?? law.otherRun!;
      evidence.set(name, { name, law, story: told, compared: { own, other, otherRun, paths: mismatch.paths } });
    }
  }
}

function* searchWatched(setup: Setup, laws: Laws, sandbox: Sandbox): Turns<Search> {
  const searching = new Search(setup, laws, sandbox);
  try {
    yield* searching.toTheEnd();
    return searching;
  } catch (error) {
    if (!(error instanceof MissedWork)) throw error;
    yield* sandbox.outlast(error);
    return yield* searchWatched(setup, laws, sandbox);
  }
}

/** Gives the evidence against each law that is broken, or else how far it got. Throws if it cannot tell. */
export async function search(setup: Setup, laws: Laws, sandbox: Sandbox): Promise<Evidence[] | Exploration> {
  const { site } = setup;
  const searching = await sandbox.drive(searchWatched(setup, laws, sandbox));
  const { evidence, comparisons, depth, complete } = searching;
  const { played: runs, calls, timers } = searching.runs;
  if (evidence.size) return [...evidence.values()];
  if (comparisons.doubt) throw located(comparisons.doubt, site);
  if (complete && !searching.hadResult) throw located(noResultError(), site);
  const hasChoices =
    setup.inputs.length > 1 || searching.hadHandler || Object.keys({ ...setup.actions, ...setup.events }).length > 0;
  if (!hasChoices && !calls && !timers) throw located(nothingToOrderError(), site);
  return { runs, depth, complete, calls, timers };
}
