import { act } from '../../core';
import { nothingToTryError } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import { followSteps } from '../play/follow';
import type { LawDefinition } from '../search/law';
import { withoutRenderCounts } from '../search/render-counts';
import type { Run } from '../play/run';
import type { Observation } from '../play/observation';
import type { Step } from '../play/steps';

const isActionOrEvent = ({ kind }: Step): boolean => kind === 'action' || kind === 'event';

/** The story, with the step at `index` and the next in one render. */
function* together(run: Run, story: Observation, index: number): Turns<void> {
  const { taken } = story;
  yield* followSteps(run, taken.slice(0, index));
  // Inside `act`, so that a `fireEvent` does not render between the two.
  yield* run.perform(() => act(() => taken.slice(index, index + 2).forEach(({ step }) => run.begin(step))));
  yield* followSteps(run, taken.slice(index + 2));
  yield* run.rest(story.elapsed);
}

export const batched: LawDefinition = {
  isOnByDefault: false,
  sentence: 'Two steps end differently when they share a render',
  remedy:
    'Set state with a function of the last state, and keep side effects out of that function and out of the next render.',
  checkSetup({ actions, events, depth, replay }) {
    if (!Object.keys({ ...actions, ...events }).length)
      throw nothingToTryError('batched', 'Give explore() some actions or events');
    if (depth < 2 && !replay) throw nothingToTryError('batched', 'Give explore() a depth of 2 or more');
  },
  *compare(story, comparisons) {
    const steps = story.taken.map(({ step }) => step);
    for (let index = 0; index + 1 < steps.length; index++) {
      const next = steps[index + 1]!;
      if (!isActionOrEvent(steps[index]!) || !(isActionOrEvent(next) || next.kind === 'unmount')) continue;
      const found = yield* comparisons.compare(story, { steps: (run) => together(run, story, index) });
      const mismatch = yield* withoutRenderCounts(found, story, comparisons);
      if (mismatch) return { ...mismatch, otherRun: `steps ${index + 1} and ${index + 2} in one render` };
    }
    return undefined;
  },
};
