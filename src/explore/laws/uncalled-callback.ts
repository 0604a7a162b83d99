import { captureSite, isThenable, noop } from '../../core';
import type { Content } from '../content/content';
import { signatureOf } from '../content/signature';
import { standIns } from '../content/stand-in';
import { followStory } from '../run/follow';
import type { Run } from '../run/run';
import type { RunPlan } from '../run/runs';
import type { Setup } from '../run/setup';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import {
  contentWithSpies,
  courseOf,
  SAME_DATE,
  withCallsOf,
  type Comparisons,
  type Mismatch,
} from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

/** The function that a `useCallback` returns, and the one that the latest render gave it. */
type Bodies = Record<'kept' | 'newest', Method>;

const slotsBySetup = new WeakMap<Setup, OwnSlots>();

const contentOf = (run: Run): Content => withCallsOf(run, contentWithSpies(run));

/** The story, and then a call of one body of the callback at `slot`. Without a slot it only notes which there are. */
function thenCalling(story: Run, own: OwnSlots, slot?: number, which: keyof Bodies = 'kept'): RunPlan {
  let bodies: Bodies | undefined;
  return {
    adaptCallback(callback, kept, index, trace) {
      own.note(index);
      if (index !== slot) return kept ?? callback;
      if (trace) trace.marked = captureSite();
      bodies = { kept: kept ?? callback, newest: callback };
      return bodies.kept;
    },
    *steps(run) {
      yield* followStory(run, story);
      // One with fields, such as a debounced function, has state of its own that a newer body would lack.
      if (run.hasFailed || typeof bodies?.kept !== 'function' || Object.keys(bodies.kept).length) return;
      yield* run.perform(() => {
        run.subject.handling.noteHandler();
        const returned = bodies![which](...standIns());
        if (isThenable(returned)) returned.then(undefined, noop);
        else if (returned !== undefined) run.subject.spyCalls.add(signatureOf('it returning ', [returned]));
      });
      yield* run.rest(run.sandbox.time.elapsed + story.setup.horizon);
    },
  };
}

function* compareBodies(own: RunPlan, other: RunPlan, comparisons: Comparisons): Turns<Mismatch | undefined> {
  const sides = [];
  for (const plan of [own, other]) {
    const run = yield* comparisons.runs.play(plan);
    // It may need more of its arguments than a stand-in has.
    if (run.hasFailed || run.hasStrayed) return undefined;
    comparisons.requireOpened(run);
    sides.push({ content: contentOf(run), course: courseOf(run), plan });
  }
  const differing = comparisons.differences(sides[0]!.content, sides[1]!.content);
  const paths = yield* comparisons.steadyAmong(differing, sides, contentOf, SAME_DATE);
  return paths.length ? { own, other, paths } : undefined;
}

export const uncalledCallback: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A useCallback would see old values',
  otherRun: 'with new values (in both, it is then called)',
  *compare(story, comparisons) {
    const { setup, subject } = story;
    if (!subject.isMounted || subject.isLeaving || !subject.keptCallback) return undefined;
    const own = slotsBySetup.get(setup) ?? new OwnSlots(setup);
    if (!slotsBySetup.has(setup)) yield* comparisons.runs.play(thenCalling(story, own));
    slotsBySetup.set(setup, own);
    for (const slot of own.sites.keys()) {
      const kept = thenCalling(story, own, slot, 'kept');
      const mismatch = yield* compareBodies(kept, thenCalling(story, own, slot, 'newest'), comparisons);
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The useCallback at ${line} lacks a dependency.`,
  }),
};
