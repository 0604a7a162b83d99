import { captureSite } from '../../core';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import type { Mismatch } from '../search/comparisons';
import { followStory } from '../play/follow';
import type { LawDefinition } from '../search/law';
import { frameCalling } from '../search/own-slots';
import type { Run } from '../play/run';
import type { Runs } from '../play/runs';
import type { Setup } from '../play/setup';
import type { CallbackAdapter } from '../play/subject';

const bodies = new WeakMap<object, { newest: Method }>();

/** Each `useCallback` keeps its identity, but runs its newest body if `isRenewed` says so. */
function renewing(isRenewed: (callback: Method) => boolean): CallbackAdapter {
  return (callback, kept, _, trace) => {
    // One with fields, such as a debounced function, has state of its own that a newer body would lose.
    if (typeof callback !== 'function' || Object.keys(callback).length) return kept ?? callback;
    if (kept) {
      const body = bodies.get(kept);
      if (body) body.newest = callback;
      return kept;
    }
    const body = { newest: callback };
    const site = trace && captureSite();
    function forward(this: unknown, ...args: unknown[]): unknown {
      if (body.newest === callback || !isRenewed(callback)) return callback.apply(this, args);
      if (trace) trace.marked = site;
      return body.newest.apply(this, args);
    }
    bodies.set(Object.defineProperty(forward, 'name', { value: callback.name }), body);
    return forward;
  };
}

/** By slot, whether a callback may lack a dependency. Hooks keep their order, so each slot's stack is taken once. */
const doubtsBySetup = new WeakMap<Setup, Map<number, boolean>>();
/** The stories in which one of those was called after a render had made a newer body. */
const callingOld = new WeakSet<Run>();

/** Only for a scan, which knows the lists. A test of the user's must get the very function that its hook gave. */
function watch(run: Run): undefined {
  const { setup } = run;
  const { lacksNothing } = setup;
  if (!lacksNothing) return;
  const doubts = doubtsBySetup.get(setup) ?? new Map<number, boolean>();
  doubtsBySetup.set(setup, doubts);
  const noting = renewing(() => {
    callingOld.add(run);
    return false;
  });
  run.subject.adaptCallback = (callback, kept, index) => {
    if (!doubts.has(index)) doubts.set(index, !lacksNothing(frameCalling(captureSite())));
    return doubts.get(index) ? noting(callback, kept, index) : (kept ?? callback);
  };
}

/** Whether it would end the same with newer bodies, since it called no old one. */
function mustEndAlike(story: Run, runs: Runs): boolean {
  const doubts = doubtsBySetup.get(story.setup);
  if (!doubts || callingOld.has(story)) return false;
  if ([...doubts.values()].includes(true)) runs.countShared();
  return true;
}

export const staleClosure: LawDefinition = {
  isOnByDefault: true,
  sentence: 'A useCallback sees old values',
  otherRun: 'with new values',
  watch,
  *compare(story, comparisons) {
    if (!story.subject.keptCallback || mustEndAlike(story, comparisons.runs)) return undefined;
    const compareRenewing = (isRenewed: (callback: Method) => boolean): Turns<Mismatch | undefined> =>
      comparisons.compare(
        story,
        { adaptCallback: renewing(isRenewed), steps: (run) => followStory(run, story) },
        { withSpies: true, withCalls: true },
      );
    const renewed = new Set<Method>();
    const mismatch = yield* compareRenewing((callback) => {
      renewed.add(callback);
      return true;
    });
    if (!mismatch) return undefined;
    // Sound callbacks get newer bodies too, so each is tried alone. Its text tells it from one run to the next.
    const texts = new Set([...renewed].map(String));
    for (const text of texts.size > 1 ? texts : []) {
      const alone = yield* compareRenewing((callback) => String(callback) === text);
      if (alone) return alone;
    }
    return mismatch;
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The useCallback at ${line} lacks a dependency.`,
  }),
};
