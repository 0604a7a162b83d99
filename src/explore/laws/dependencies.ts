import type { Site } from '../../env/stack';
import { followSteps } from '../run/follow';
import type { Run } from '../run/run';
import type { RunPlan } from '../run/runs';
import type { Turns } from '../sandbox/sandbox';
import { courseOf, withCallsOf, type Comparisons, type Mismatch } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

type Dependent = () => unknown;

/** The story, in which those of `slots` that a render skipped run again after each step, and once more at rest. */
function runningAgain(story: Run, slots: Map<number, Site>, which: 'last' | 'newest'): RunPlan {
  const own = OwnSlots.of(story.setup);
  let last = new Map<number, Dependent>();
  let forced = new Set<number>();
  const skipped = new Set<number>();
  function* runAgain(run: Run): Turns<void> {
    forced = new Set([...skipped].filter((index) => slots.has(index)));
    if (forced.size && !run.hasFailed) yield* run.perform(() => run.subject.render(run.subject.input));
  }
  return {
    prepare(run) {
      last = new Map();
      skipped.clear();
      forced.clear();
      if (run.trace) run.trace.marked = [...slots.values()][0];
    },
    adaptDependent({ index }, given, isDue) {
      own.note(index);
      const isForced = forced.delete(index) && !isDue;
      if (isDue) last.set(index, given);
      if (isDue || isForced || given === last.get(index)) skipped.delete(index);
      else skipped.add(index);
      if (!isForced) return undefined;
      return which === 'last' ? last.get(index) : given;
    },
    *steps(run) {
      yield* runAgain(run);
      for (const taken of story.taken) {
        yield* followSteps(run, [taken]);
        yield* runAgain(run);
      }
      yield* run.rest(story.elapsed);
      yield* runAgain(run);
      yield* run.rest(story.elapsed + story.setup.horizon);
    },
  };
}

/** Running again may do something by itself, so only what the newest function does, and the last one does not, counts. */
function* compareSlots(story: Run, comparisons: Comparisons, slots: Map<number, Site>): Turns<Mismatch | undefined> {
  const other = runningAgain(story, slots, 'newest');
  const own = runningAgain(story, slots, 'last');
  const contentOf = (run: Run): Map<string, string> => withCallsOf(run, run.content);
  const newest = yield* comparisons.runs.play(other);
  comparisons.requireOpened(newest);
  const changed = comparisons.differences(contentOf(story), contentOf(newest));
  if (!changed.length || newest.hasFailed) return undefined;
  const last = yield* comparisons.runs.play(own);
  if (last.hasFailed) return undefined;
  const different = new Set(comparisons.differences(contentOf(last), contentOf(newest)));
  const sideOf = (run: Run, plan: RunPlan) => ({ content: contentOf(run), course: courseOf(run), plan });
  const paths = yield* comparisons.steadyAmong(
    changed.filter((path) => different.has(path)),
    [sideOf(newest, other), sideOf(last, own)],
    contentOf,
  );
  return paths.length ? { own, other, paths } : undefined;
}

export const dependencies: LawDefinition = {
  isOnByDefault: false,
  sentence: 'An effect or a memo sees old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    const own = OwnSlots.of(story.setup);
    if (!own.isNoted) {
      own.isNoted = true;
      yield* comparisons.runs.play(runningAgain(story, new Map(), 'last'));
    }
    const { sites } = own;
    if (!sites.size || !story.subject.isMounted || story.has('rerender')) return undefined;
    const mismatch = yield* compareSlots(story, comparisons, sites);
    if (!mismatch || sites.size === 1) return mismatch;
    // Only one that does it alone can be named, and it takes no more than one to lack a dependency.
    for (const slot of sites) {
      const alone = yield* compareSlots(story, comparisons, new Map([slot]));
      if (alone) return alone;
    }
    return undefined;
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The effect or memo at ${line} lacks a dependency.`,
  }),
};
