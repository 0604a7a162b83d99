import { plain } from '../../core';
import type { Site } from '../../env/stack';
import type { Content } from '../observe/content';
import { isOutsidePath } from '../observe/paths';
import { signatureOf } from '../observe/signature';
import { standIns } from '../observe/stand-in';
import { askedBy, type Call } from '../play/calls';
import { followSteps } from '../play/follow';
import type { Fate } from '../play/rest';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';
import { withoutWait } from '../play/steps';
import type { Turns } from '../sandbox/sandbox';
import { courseOf, SAME_DATE, withCallsOf, type Comparisons, type Mismatch, type Side } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { restForTimeouts } from '../search/long-timeouts';
import { OwnSlots } from '../search/own-slots';
import { isViewsPath } from '../view/reading';

const MOST_FAILING = 3;

type Dependent = () => unknown;

/** A story as it was played, or with a call that is pending at its end failing. */
interface Version {
  story: Run;
  /** What that call asks for. */
  failing?: string;
  /** How long its last rest is, if not one horizon. */
  lastRest?: number;
  /** How it ends with nothing run again. */
  ending: Run;
}

/** What a component sets in its parent may be inside an updater. They come last, since one may be no updater at all. */
function applyUpdaters({ subject }: Run): void {
  for (const [title, update] of [...subject.updaters]) {
    try {
      const signature = signatureOf(`${title} making `, [update(standIns()[0])]);
      for (const calls of [subject.spyCalls, subject.setterCalls]) calls.add(signature);
    } catch {
      // It needs more of the last state than a stand-in has.
    }
  }
}

/** The story, in which those of `slots` that a render skipped run again after each step, and once more at rest. */
function runningAgain(version: Version, slots: Map<number, Site>, which: 'last' | 'newest'): RunPlan {
  const { story, failing, lastRest = story.setup.horizon } = version;
  const own = OwnSlots.of(story.setup);
  const fateOf = (call: Call): Fate => (failing && askedBy(call) === failing ? 'reject' : 'resolve');
  let last = new Map<number, Dependent>();
  let forced = new Set<number>();
  const skipped = new Set<number>();
  function* runAgain(run: Run): Turns<void> {
    forced = new Set([...skipped].filter((index) => slots.has(index)));
    if (forced.size && !run.hasFailed) yield* run.perform(() => run.subject.render(run.subject.input));
  }
  return {
    allowsUnhandled: !!failing,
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
      yield* run.rest(story.elapsed, fateOf);
      yield* runAgain(run);
      yield* run.rest(story.elapsed + lastRest, fateOf);
      if (run.subject.view && run.subject.updaters.length) yield* run.perform(() => applyUpdaters(run));
    },
  };
}

/** An effect that saves each change is not meant to copy what it saved under the last key to a new one, or to one that it comes back to. */
function isCopiedOutside(path: string, last: Content, newest: Content, { taken }: Run): boolean {
  const comesBack = taken.filter(({ step }) => step.kind === 'input').length > 1;
  if (!isOutsidePath(path) || (last.has(path) && !comesBack)) return false;
  return [...last].some(([other, text]) => isOutsidePath(other) && text === newest.get(path));
}

function* withLastRest(version: Version, lastRest: number, { runs }: Comparisons): Turns<Version> {
  const longer = { ...version, lastRest };
  return { ...longer, ending: yield* runs.play(runningAgain(longer, new Map(), 'last')) };
}

/** Running again may do something by itself, so only what the newest function does, and the last one does not, counts. */
function* compareSlots(
  version: Version,
  comparisons: Comparisons,
  slots: Map<number, Site>,
): Turns<Mismatch | undefined> {
  const other = runningAgain(version, slots, 'newest');
  const own = runningAgain(version, slots, 'last');
  // A component need not tell its parent of props that the parent has changed, but what it sets there must follow them.
  const isParentsDoing = !!version.story.subject.view && version.story.has('input');
  const contentOf = (run: Run): Content =>
    withCallsOf(run, run.content, isParentsDoing ? run.subject.setterCalls : run.subject.spyCalls);
  const newest = yield* comparisons.runs.play(other);
  comparisons.requireOpened(newest);
  const changed = comparisons.differences(contentOf(version.ending), contentOf(newest));
  if (newest.hasFailed || newest.hasStrayed) return undefined;
  const lastRest = !version.lastRest && restForTimeouts(version.ending, newest);
  if (lastRest) return yield* compareSlots(yield* withLastRest(version, lastRest, comparisons), comparisons, slots);
  if (!changed.length) return undefined;
  const last = yield* comparisons.runs.play(own);
  if (last.hasFailed || last.hasStrayed) return undefined;
  const different = new Set(comparisons.differences(contentOf(last), contentOf(newest)));
  const sideOf = (run: Run, plan: RunPlan): Side => ({ content: contentOf(run), course: courseOf(run), plan });
  // The last function may undo what tells an element from others, and then nothing is known of that element's props.
  const isUnknown = (path: string): boolean =>
    isViewsPath(path) && !last.content.has(path) && newest.content.has(path) && version.ending.content.has(path);
  const paths = yield* comparisons.steadyAmong(
    changed.filter(
      (path) =>
        different.has(path) && !isUnknown(path) && !isCopiedOutside(path, last.content, newest.content, version.story),
    ),
    [sideOf(newest, other), sideOf(last, own)],
    contentOf,
    SAME_DATE,
  );
  const otherRun = version.lastRest && `with new values (in both, ${version.lastRest} ms later)`;
  return paths.length ? { own, other, paths, ...(otherRun && { otherRun }) } : undefined;
}

/** Only one that does it alone can be named, and it takes no more than one to lack a dependency. */
function* findSlot(version: Version, comparisons: Comparisons, sites: Map<number, Site>): Turns<Mismatch | undefined> {
  const mismatch = yield* compareSlots(version, comparisons, sites);
  if (!mismatch || sites.size === 1) return mismatch;
  for (const slot of sites) {
    const alone = yield* compareSlots(version, comparisons, new Map([slot]));
    if (alone) return alone;
  }
  return undefined;
}

/** An error is a dependency too, and only a failure changes it. */
function* findSlotOnFailure(
  story: Run,
  comparisons: Comparisons,
  sites: Map<number, Site>,
): Turns<Mismatch | undefined> {
  const { length } = withoutWait(story.taken);
  if (length > 1 || story.has('input')) return undefined;
  const asks = new Set(story.calls.all.filter(({ origin }) => origin === length).map(askedBy));
  for (const failing of [...asks].slice(-MOST_FAILING)) {
    const ending = yield* comparisons.runs.play(runningAgain({ story, failing, ending: story }, new Map(), 'last'));
    const mismatch = !ending.hasFailed && (yield* findSlot({ story, failing, ending }, comparisons, sites));
    if (mismatch) return { ...mismatch, otherRun: `with new values (in both, ${plain(failing)} fails)` };
  }
  return undefined;
}

export const dependencies: LawDefinition = {
  isOnByDefault: false,
  sentence: 'An effect or a memo sees old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    const own = OwnSlots.of(story.setup);
    const played: Version = { story, ending: story };
    if (!own.isNoted) {
      own.isNoted = true;
      const watch: RunPlan['watch'] = ({ subject }) => ({
        onRest: () => subject.view && own.excuseSharedMountEffects(subject.tree.slots),
      });
      yield* comparisons.runs.play({ ...runningAgain(played, new Map(), 'last'), watch });
    }
    const { sites } = own;
    if (!sites.size || !story.subject.isMounted || story.has('rerender')) return undefined;
    return (yield* findSlot(played, comparisons, sites)) ?? (yield* findSlotOnFailure(story, comparisons, sites));
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The effect or memo at ${line} lacks a dependency.`,
  }),
};
