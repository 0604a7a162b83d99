import { followStory } from '../play/follow';
import { contentWithCalls } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { blameSlot, findStaleSlot, type Experiment } from '../search/staleness';

export const staleClosure: LawDefinition = {
  isOnByDefault: true,
  sentence: 'A useCallback sees old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    if (!story.keptCallbacks.length) return undefined;
    comparisons.requireOpened(story);
    const experiment: Experiment = {
      slots: yield* comparisons.slots.keptCallbacks(story),
      steps: (run) => followStory(run, story),
      contentOf: (observation) => contentWithCalls(observation, comparisons.setup),
      untouched: story,
      isStory: true,
    };
    return yield* findStaleSlot(experiment, comparisons);
  },
  blame: blameSlot((line) => `The useCallback at ${line} lacks a dependency.`),
};
