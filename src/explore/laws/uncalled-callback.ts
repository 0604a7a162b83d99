import { captureSite, isThenable, noop } from '../../core';
import { Reader, type Content } from '../observe/content';
import { readLateParts } from '../observe/late-parts';
import { standIns } from '../observe/stand-in';
import { followStory } from '../play/follow';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';
import type { Setup } from '../play/setup';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import { contentWithSpies, SAME_DATE, withCallsOf, type Comparisons, type Mismatch } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

/** The function that a `useCallback` returns, and the one that the latest render gave it. */
type Bodies = Record<'kept' | 'newest', Method>;

const slotsBySetup = new WeakMap<Setup, OwnSlots>();

const contentOf = (run: Run): Content => withCallsOf(run, contentWithSpies(run));

/** Calls it as a child would, and reads what it has returned by the time that the run is at rest. */
function* callToRest(run: Run, callback: Method): Turns<Reader> {
  let value: unknown;
  yield* run.perform(() => {
    run.subject.handling.noteHandler();
    const returned = callback(...standIns());
    if (isThenable(returned)) returned.then((resolved) => (value = resolved), noop);
    else value = returned;
  });
  yield* run.rest(run.sandbox.time.elapsed + run.setup.horizon);
  const reader = new Reader().read('what it returns', value);
  yield* readLateParts(reader, run.sandbox);
  return reader;
}

/** The story, and then a call of one body of the callback at `slot`. Without a slot it only notes which there are. */
function thenCalling(story: Run, comparisons: Comparisons, slot?: number, which: keyof Bodies = 'kept'): RunPlan {
  let bodies: Bodies | undefined;
  let returned: Reader | undefined;
  return {
    prepare: () => (bodies = returned = undefined),
    adaptCallback(callback, kept, index, trace) {
      slotsBySetup.get(story.setup)!.note(index);
      if (index !== slot) return kept ?? callback;
      if (trace) trace.marked = captureSite();
      bodies = { kept: kept ?? callback, newest: callback };
      return bodies.kept;
    },
    *steps(run) {
      yield* followStory(run, story);
      // One with fields, such as a debounced function, has state of its own that a newer body would lack.
      if (run.hasFailed || typeof bodies?.kept !== 'function' || Object.keys(bodies.kept).length) return;
      returned = yield* callToRest(run, bodies[which]);
      comparisons.requireOpened({ reading: returned });
    },
    watch: (run) => ({ onRest: () => returned?.content.forEach((text, path) => run.content.set(path, text)) }),
  };
}

function* compareBodies(own: RunPlan, other: RunPlan, comparisons: Comparisons): Turns<Mismatch | undefined> {
  const sides = yield* comparisons.playBoth([own, other], (run) => {
    comparisons.requireOpened(run);
    return contentOf(run);
  });
  // It may need more of its arguments than a stand-in has.
  if (!sides) return undefined;
  const differing = comparisons.differences(sides[0].content, sides[1].content);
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
    if (!slotsBySetup.has(setup)) {
      slotsBySetup.set(setup, new OwnSlots(setup));
      yield* comparisons.runs.play(thenCalling(story, comparisons));
    }
    for (const slot of slotsBySetup.get(setup)!.sites.keys()) {
      const kept = thenCalling(story, comparisons, slot, 'kept');
      const mismatch = yield* compareBodies(kept, thenCalling(story, comparisons, slot, 'newest'), comparisons);
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The useCallback at ${line} lacks a dependency.`,
  }),
};
