import { followStory } from '../search/follow';
import type { Law } from '../search/law';

export const strictMode: Law = {
  isOnByDefault: true,
  sentence: 'The hook behaves differently under StrictMode',
  otherRun: 'in StrictMode',
  compare: (story, comparisons) =>
    comparisons.compare(story, { strictMode: true, steps: (run) => followStory(run, story) }, { withSpies: true }),
};
