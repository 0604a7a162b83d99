import { noop } from '../../core';
import type { Content } from '../observe/content';
import { followStory } from '../play/follow';
import { has } from '../play/observation';
import { plainState } from '../play/reading';
import type { Run } from '../play/run';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { blameSlot, findStaleSlot, type Experiment } from '../search/staleness';
import { isViewsPath } from '../view/reading';

const resting = (run: Run): Turns<void> => run.rest(run.sandbox.time.elapsed + run.setup.horizon);

/** What a mount shows, and all else that it does, with the effect at `skipped` left out. */
function* mountWithout({ runs }: Comparisons, skipped?: number): Turns<{ content: Content; done: string }> {
  let state: string[] = [];
  const { content, spiesThatRan, calls } = yield* runs.play({
    adaptDependent: ({ index }, _, isDue) => (isDue && index === skipped ? noop : undefined),
    steps: resting,
    watch: ({ subject }) => ({ onRest: () => void (state = plainState(subject)) }),
  });
  return { content, done: JSON.stringify([state, [...spiesThatRan], calls.length]) };
}

/** An effect that changes nothing as the component mounts is there for some later time. Gives what is shown at first, if so. */
function* shownIfReset(slot: number, comparisons: Comparisons): Turns<Content | undefined> {
  const [first, without] = [yield* mountWithout(comparisons), yield* mountWithout(comparisons, slot)];
  const isIdle = first.done === without.done && !comparisons.differences(first.content, without.content).length;
  return isIdle ? first.content : undefined;
}

function* closingInput({ runs, setup }: Comparisons): Turns<number | undefined> {
  for (let input = 1; input < setup.inputs.length; input++)
    if ((yield* runs.play({ input, steps: resting })).view?.isOpen === false) return input;
  return undefined;
}

export const reopening: LawDefinition = {
  isOnByDefault: false,
  sentence: 'It opens again with what was entered before',
  otherRun: 'with its reset (in both, it is then closed and opened)',
  *compare(story, comparisons) {
    if (!has(story, 'action') || has(story, 'input') || !story.isMounted || !story.view?.isOpen) return undefined;
    const effects = yield* comparisons.slots.of(story, 'effect');
    for (const { index } of effects.filter(({ hasEmptyList, hasCleanup }) => hasEmptyList && !hasCleanup)) {
      const closed = yield* comparisons.once('closing input', closingInput(comparisons));
      const first = closed && (yield* comparisons.once(`reset ${index}`, shownIfReset(index, comparisons)));
      if (!first) continue;
      const experiment: Experiment = {
        slots: [index],
        *steps(run, bodies) {
          yield* followStory(run, story);
          yield* run.takeIfPossible({ kind: 'input', at: closed });
          yield* resting(run);
          if (bodies.body === 'newest') bodies.force();
          yield* run.takeIfPossible({ kind: 'input', at: 0 });
          yield* resting(run);
        },
        contentOf: ({ content }) => content,
        // An effect that makes anything else of it, as a validation does, is no reset.
        counts: (path, _, newest) => isViewsPath(path) && newest.get(path) === first.get(path),
      };
      const mismatch = yield* findStaleSlot(experiment, comparisons);
      if (mismatch) return mismatch;
    }
    return undefined;
  },
  blame: blameSlot(
    (line) => `The effect at ${line} would reset it, but its list is empty. Add the prop that opens it.`,
  ),
};
