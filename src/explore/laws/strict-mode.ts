import { followStory } from '../play/follow';
import type { LawDefinition } from '../search/law';
import { withoutRenderCounts } from '../search/render-counts';
import type { Run } from '../play/run';

export const strictMode: LawDefinition = {
  isOnByDefault: true,
  sentence: 'The hook behaves differently under StrictMode',
  otherRun: 'in StrictMode',
  *compare(story, comparisons) {
    const strict = { strictMode: true, steps: (run: Run) => followStory(run, story) };
    const mismatch = yield* comparisons.compare(story, strict, { withSpies: true });
    return yield* withoutRenderCounts(mismatch, story, comparisons);
  },
};
