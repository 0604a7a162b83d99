// Plays one version's stories, the shortest first, and records what each shows. No step is a timer, since another version
// may have other timers to the same effect.
import { seedRandom } from '../../core';
import { printMount } from '../play/inputs';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';
import { OutOfRuns, Runs, withinRuns } from '../play/runs';
import type { Setup } from '../play/setup';
import { isPossible, isUsersStep, labelOf, possibleSteps, WAIT, type Step } from '../play/steps';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { beyond, differingNames, IN_STRICT_MODE } from './recording';
import type { Facts, Plot, RecordedStory, Recording } from './recording';
import { printFailure, shownIn, Witness } from './witness';

const DATE = Date.UTC(2030, 0, 15, 12);
/** How often timers may fire: in one rest, and in a run on average. An animation fires hundreds in each rest. */
const MOST_FIRINGS = { inARest: 1000, onAverage: 100 };

interface Played extends Omit<RecordedStory, 'plot'> {
  /** The stories of one more step, taken at once or at rest. */
  longer: Plot[];
  unopened: string | undefined;
  firings: number;
}

/** Handlers and actions first, since a hook has fewer of them than inputs, and runs may be short. */
const RANKS = ['action', 'event', 'resolve', 'reject', 'mount', 'unmount', 'rerender', 'input'];

const rankOf = ({ steps }: Plot): number => RANKS.indexOf(steps.at(-1)?.kind ?? 'mount');

function longerThan(plot: Plot, run: Run): Plot[] {
  const possible = run.hasFailed ? [] : possibleSteps(run.setup, run.situation);
  // Coming to rest begins with the oldest call anyway.
  const isNew = (step: Step): boolean =>
    step.kind !== 'timer' && !(step.kind === 'resolve' && run.calls.pending.length === 1);
  return possible.filter(isNew).map((step) => ({ ...plot, steps: [...plot.steps, step] }));
}

/** Until the horizon, unless timers fire too often to get there. Gives how often they did. */
function* rest(run: Run): Turns<number> {
  const { time } = run.sandbox;
  const until = time.elapsed + run.setup.horizon;
  let firings = 0;
  yield* run.rest(time.elapsed);
  for (; !run.hasFailed && time.elapsed + time.toNextTimer <= until; firings++) {
    if (firings === MOST_FIRINGS.inARest) return firings;
    yield* run.rest(time.elapsed + time.toNextTimer);
  }
  yield* run.rest(until);
  return firings;
}

function* play(plot: Plot, runs: Runs, sandbox: Sandbox): Turns<Played> {
  const { setup } = runs;
  const { time } = sandbox;
  const mount = printMount(setup, plot.input);
  const start = plot.strictMode ? [IN_STRICT_MODE, mount] : [mount];
  const played: Played = { steps: start, facts: [{}, {}], longer: [], unopened: undefined, firings: 0 };
  let witness: Witness;
  function* steps(run: Run): Turns<void> {
    for (const [index, step] of plot.steps.entries()) {
      if (run.hasFailed || !isPossible(step, setup, run.situation)) break;
      const isLastRender = index === plot.steps.length - 1 && ['rerender', 'input'].includes(step.kind);
      played.steps.push(labelOf(step, setup, run.calls.pending));
      if (isLastRender) witness.compareFunctions();
      yield* run.take(step);
      if (isLastRender) witness.compareFunctions();
    }
    played.facts[0] = { ...shownIn(contentSoFar(run)), ...witness.facts };
    played.longer = longerThan(plot, run);
    const isBusy = run.calls.pending.length > 0 || time.toNextTimer <= setup.horizon;
    played.firings = yield* rest(run);
    const mayWait = isBusy && played.firings < MOST_FIRINGS.inARest;
    const atRest = mayWait ? longerThan({ ...plot, steps: [...plot.steps, WAIT] }, run) : [];
    played.longer.unshift(...atRest.filter((each) => isUsersStep(each.steps.at(-1)!)));
    // What the unmount that ends the run does is no part of the story.
    played.facts[1] = witness.facts;
  }
  const unseed = seedRandom();
  try {
    const { content, failure, unopened } = yield* runs.play({
      input: plot.input,
      strictMode: plot.strictMode,
      dateShift: DATE - time.today,
      steps,
      watch: (run) => (witness = new Witness(run)),
    });
    played.facts[1] = { ...shownIn(content), ...played.facts[1] };
    return { ...played, thrown: failure && printFailure(failure), unopened: unopened?.path };
  } finally {
    unseed();
  }
}

const otherMounts = ({ inputs }: Setup): Plot[] => [
  { input: 0, steps: [], strictMode: true },
  ...inputs.map((_, input) => ({ input, steps: [] })).slice(1),
];

/** A story that shows something new is played twice, which tells what is random or counts across runs. */
function* playAll(
  setup: Setup,
  sandbox: Sandbox,
  recording: Recording,
  leftOut: Set<string>,
  alone?: Plot,
): Turns<void> {
  const runs = new Runs(setup, sandbox);
  const seen = new Set<string>();
  const recorded = new Set<string>();
  let allFirings = 0;
  let level: Plot[] = [{ input: 0, steps: [] }];
  for (let depth = 0; depth <= setup.depth; depth++) {
    const [novel, others]: Plot[][] = [[], []];
    for (const plot of level) {
      if (allFirings > setup.maxRuns * MOST_FIRINGS.onAverage) throw new OutOfRuns();
      const { steps, facts, thrown, longer, unopened, firings } = yield* play(plot, runs, sandbox);
      allFirings += firings;
      // State that outlives a run can take a step away, and what is left of the story has been played before.
      if (recorded.has(JSON.stringify(steps))) continue;
      recorded.add(JSON.stringify(steps));
      if (unopened) leftOut.add(unopened);
      if (!depth) recording.common = facts[1];
      const own = facts.map((each) => beyond(recording.common, each)) as [Facts, Facts];
      const shown = JSON.stringify(own);
      const isNovel = !seen.has(shown);
      const twin = isNovel ? (yield* play(plot, runs, sandbox)).facts : facts;
      for (const name of facts.flatMap((each, moment) => differingNames(each, twin[moment]!))) leftOut.add(name);
      seen.add(shown);
      recording.stories.push({ plot, steps, facts: own, thrown });
      (isNovel ? novel : others)!.push(...longer);
    }
    if (!depth) novel!.push(...otherMounts(setup));
    level = [novel!, others!].flatMap((plots) => plots.sort((a, b) => rankOf(a) - rankOf(b)));
    if (alone) level = depth ? [] : [alone];
  }
}

/** With `alone`, it plays the plain mount and then just that story. */
export function record(sandbox: Sandbox, setup: Setup, alone?: Plot): Promise<Recording> {
  return sandbox.playOut(function* () {
    const recording: Recording = { common: {}, stories: [], leftOut: [], complete: true };
    const leftOut = new Set<string>();
    const complete = yield* withinRuns(playAll(setup, sandbox, recording, leftOut, alone));
    return { ...recording, complete, leftOut: [...leftOut] };
  });
}
