import { captureSite, noop } from '../../core';
import type { Site } from '../../env/stack';
import { differences, type Content } from '../observe/content';
import { followStory } from '../play/follow';
import { plainState } from '../play/reading';
import type { Run } from '../play/run';
import type { RunPlan, Runs } from '../play/runs';
import type { Setup } from '../play/setup';
import type { Turns } from '../sandbox/sandbox';
import { SAME_DATE, type Comparisons, type Mismatch } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { packageCalling } from '../search/own-slots';
import { isViewsPath } from '../view/reading';

/** An effect with an empty list that changes nothing as the component mounts, so it is there for some later time. */
interface Reset {
  slot: number;
  site: Site;
  /** The index of an input that closes the component, and what it shows when it first opens. */
  closed: number;
  first: Content;
}

const resetsBySetup = new WeakMap<Setup, Reset[]>();

const resting = (run: Run): Turns<void> => run.rest(run.sandbox.time.elapsed + run.setup.horizon);

/** Mounts with the effect at `skipped` left out. Gives the run, and all else that it did. */
function* mountWithout(runs: Runs, skipped?: number): Turns<[Run, string]> {
  let done = '';
  const run = yield* runs.play({
    adaptDependent: ({ index }, _, isDue) => (isDue && index === skipped ? noop : undefined),
    steps: resting,
    watch: ({ subject, calls }) => ({
      onRest: () => void (done = JSON.stringify([plainState(subject), [...subject.spiesThatRan], calls.all.length])),
    }),
  });
  return [run, done];
}

/** The project's effects with an empty list and no cleanup, and the first input that closes the component. */
function* survey(runs: Runs): Turns<{ effects: Map<number, Site>; closed?: number }> {
  const sites = new Map<number, Site>();
  const cleaningUp = new Set<number>();
  const effects = new Map<number, Site>();
  let closed: number | undefined;
  yield* runs.play({
    adaptDependent({ kind, index }, given, isDue) {
      if (kind === 'useMemo' || !isDue || sites.has(index)) return undefined;
      sites.set(index, captureSite());
      return () => {
        const cleanup = given();
        if (cleanup !== undefined) cleaningUp.add(index);
        return cleanup;
      };
    },
    *steps(run) {
      for (const [index, site] of sites) {
        const isOnMount = run.subject.tree.slots[index]?.deps?.length === 0;
        if (isOnMount && !cleaningUp.has(index) && !packageCalling(site)) effects.set(index, site);
      }
      for (let at = 1; effects.size && closed === undefined && at < run.setup.inputs.length && !run.hasFailed; at++) {
        yield* run.take({ kind: 'input', at });
        if (run.subject.view?.isOpen === false) closed = at;
      }
    },
  });
  return { effects, closed };
}

function* findResets(comparisons: Comparisons): Turns<Reset[]> {
  const { runs } = comparisons;
  const { effects, closed } = yield* survey(runs);
  if (closed === undefined) return [];
  const [{ content: first }, done] = yield* mountWithout(runs);
  const resets: Reset[] = [];
  for (const [slot, site] of effects) {
    const [without, doneWithout] = yield* mountWithout(runs, slot);
    if (doneWithout === done && !comparisons.differences(first, without.content).length)
      resets.push({ slot, site, closed, first });
  }
  return resets;
}

function reopened(story: Run, { slot, site, closed }: Reset, runsAgain: boolean): RunPlan {
  let isDue = false;
  return {
    adaptDependent: ({ index }, given) => (isDue && index === slot ? given : undefined),
    watch: () => ({ onCommit: () => void (isDue = false) }),
    *steps(run) {
      if (run.trace) run.trace.marked = site;
      yield* followStory(run, story);
      yield* run.takeIfPossible({ kind: 'input', at: closed });
      yield* resting(run);
      isDue = runsAgain;
      yield* run.takeIfPossible({ kind: 'input', at: 0 });
      isDue = false;
      yield* resting(run);
    },
  };
}

function* compareReopened(story: Run, reset: Reset, comparisons: Comparisons): Turns<Mismatch | undefined> {
  const contentOf = (run: Run): Content => run.content;
  const sides = yield* comparisons.playBoth([reopened(story, reset, false), reopened(story, reset, true)], contentOf);
  if (!sides) return undefined;
  const [own, other] = sides;
  // An effect that makes anything else of it, as a validation does, is no reset.
  const unlikeFirst = new Set(differences(reset.first, other.content));
  const undone = comparisons
    .differences(own.content, other.content)
    .filter((path) => isViewsPath(path) && !unlikeFirst.has(path));
  const paths = yield* comparisons.steadyAmong(undone, sides, contentOf, SAME_DATE);
  return paths.length ? { own: own.plan, other: other.plan, paths } : undefined;
}

export const reopening: LawDefinition = {
  isOnByDefault: false,
  sentence: 'It opens again with what was entered before',
  otherRun: 'with its reset (in both, it is then closed and opened)',
  *compare(story, comparisons) {
    const { setup, subject } = story;
    const isUsed = story.has('action') && !story.has('input');
    if (!isUsed || !subject.isMounted || !subject.view?.isOpen) return undefined;
    if (!resetsBySetup.has(setup)) resetsBySetup.set(setup, yield* findResets(comparisons));
    for (const reset of resetsBySetup.get(setup)!) {
      const mismatch = yield* compareReopened(story, reset, comparisons);
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The effect at ${line} would reset it, but its list is empty. Add the prop that opens it.`,
  }),
};
