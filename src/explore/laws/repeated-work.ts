import { followSteps } from '../play/follow';
import type { RunPlan } from '../play/runs';
import type { LawDefinition } from '../search/law';

export const repeatedWork: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A render with the same input sends again',
  remedy: 'An effect has no list of dependencies, or one of them is made anew in each render.',
  *compare(story, comparisons) {
    const { runs } = comparisons;
    const kinds = comparisons.kindsOf(story);
    if (kinds.length > 2 || kinds.indexOf('rerender') !== kinds.length - 1 || !story.calls.length || !kinds.length)
      return undefined;
    let callsBefore = 0;
    // A poll sends in both, so the same time passes with the render and without it.
    const atRest = (rendersAgain: boolean): RunPlan => ({
      *steps(run) {
        yield* followSteps(run, story.taken.slice(0, -1));
        yield* run.rest(story.elapsed);
        callsBefore = run.calls.all.length;
        if (rendersAgain && !run.hasFailed) yield* run.take({ kind: 'rerender' });
        yield* run.rest(story.elapsed + comparisons.setup.horizon);
      },
    });
    const other = atRest(true);
    const { length } = (yield* runs.play(other)).calls;
    if (length === callsBefore || length <= (yield* runs.play(atRest(false))).calls.length) return undefined;
    return {
      other,
      paths: [],
      tell({ calls, trace }) {
        const index = Math.min(callsBefore, calls.length - 1);
        return { text: `At rest, a render starts ${calls[index]!.label}.`, site: trace!.siteOfCall(index) };
      },
    };
  },
};
