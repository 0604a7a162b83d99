import type { Turns } from '../sandbox/sandbox';
import { followSteps, happenEarly } from '../play/follow';
import type { LawDefinition } from '../search/law';
import type { Run } from '../play/run';
import { has, type Observation } from '../play/observation';
import type { RunPlan } from '../play/runs';

/** A new mount with the story's last input. The first `early` of its events come before that, and the others after. */
function mountedAnew(story: Observation, early: number): RunPlan {
  const events = story.taken.filter(({ step }) => step.kind === 'event');
  function* steps(run: Run): Turns<void> {
    yield* followSteps(run, events.slice(early));
    yield* run.rest(story.elapsed - story.lastActed);
  }
  return { input: story.input, prepare: (run) => happenEarly(run, events.slice(0, early)), steps };
}

export const fresh: LawDefinition = {
  isOnByDefault: false,
  sentence: 'The result depends on earlier inputs',
  otherRun: 'mounted anew',
  *compare(story, comparisons) {
    const { isMounted, input } = story;
    if (!isMounted || !has(story, 'input') || has(story, 'action') || has(story, 'reject')) return undefined;
    const kinds = story.taken.map(({ step }) => step.kind);
    const early = kinds.slice(0, kinds.lastIndexOf('input')).filter((kind) => kind === 'event').length;
    const key = has(story, 'event') ? undefined : `fresh ${input} ${story.elapsed - story.lastActed}`;
    const mismatch = yield* comparisons.compare(story, mountedAnew(story, early), { key });
    // A hook may rightly remember an event from before its input changed.
    return mismatch && early && !(yield* comparisons.compare(story, mountedAnew(story, 0))) ? undefined : mismatch;
  },
};
