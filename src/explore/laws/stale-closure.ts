import { captureSite } from '../../core';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import type { Mismatch } from '../search/comparisons';
import { followStory } from '../run/follow';
import type { LawDefinition } from '../search/law';
import { frameCalling } from '../search/own-slots';
import type { Run } from '../run/run';
import type { RunPlan, Runs } from '../run/runs';
import type { Setup } from '../run/setup';

const bodies = new WeakMap<object, { newest: Method }>();

/** Each `useCallback` keeps its identity, but runs its newest body if `isRenewed` says so. */
function renewing(isRenewed: (callback: Method) => boolean): RunPlan['adaptCallback'] {
  return (callback, kept, trace) => {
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

const mayLackBySetup = new WeakMap<Setup, boolean>();

/** Whether any callback may lack a dependency. Hooks keep their order, so one run that has a result shows them all. */
function* mayLack(story: Run, runs: Runs): Turns<boolean> {
  const { setup } = story;
  const { lacksNothing } = setup;
  if (!lacksNothing || !story.subject.latest) return true;
  if (!mayLackBySetup.has(setup)) {
    let isInDoubt = false;
    const { subject } = yield* runs.play({
      adaptCallback(callback, kept) {
        isInDoubt ||= !kept && !lacksNothing(frameCalling(captureSite()));
        return kept ?? callback;
      },
      steps: (run) => followStory(run, story),
    });
    mayLackBySetup.set(setup, isInDoubt || !subject.latest);
  }
  return mayLackBySetup.get(setup)!;
}

export const staleClosure: LawDefinition = {
  isOnByDefault: true,
  sentence: 'A useCallback sees old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    if (!story.subject.keptCallback || !(yield* mayLack(story, comparisons.runs))) return undefined;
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
