import { isThenable, noop } from '../../core';
import { standIns } from '../observe/stand-in';
import { followStory } from '../play/follow';
import type { Run } from '../play/run';
import type { Turns } from '../sandbox/sandbox';
import type { Method } from '../sandbox/swaps';
import { contentWithCalls } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { findStaleSlot, type Experiment } from '../search/staleness';
import { staleClosure } from './stale-closure';

/** Calls it as a child would, and reads what it has returned by the time that the run is at rest. */
function* callToRest(run: Run, callback: Method): Turns<void> {
  let value: unknown;
  yield* run.perform(() => {
    run.subject.handling.noteCaller('handler');
    const returned = callback(...standIns());
    if (isThenable(returned)) returned.then((resolved) => (value = resolved), noop);
    else value = returned;
  });
  yield* run.rest(run.sandbox.time.elapsed + run.setup.horizon);
  run.alsoReads.push((reader) => reader.read('what it returns', value));
}

export const uncalledCallback: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A useCallback would see old values',
  otherRun: 'with new values (in both, it is then called)',
  *compare(story, comparisons) {
    if (!story.isMounted || story.view?.isLeaving || !story.keptCallbacks.length) return undefined;
    // One at a time, since a call may do anything.
    for (const { index } of yield* comparisons.slots.of(story, 'callback')) {
      const experiment: Experiment = {
        slots: story.keptCallbacks.filter((slot) => slot === index),
        *steps(run, bodies) {
          yield* followStory(run, story);
          for (const [, body] of run.hasFailed ? [] : bodies.stale) yield* callToRest(run, body);
        },
        contentOf: (observation) => contentWithCalls(observation, comparisons.setup),
      };
      const mismatch = yield* findStaleSlot(experiment, comparisons);
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  blame: staleClosure.blame,
};
