import type { Law } from '../search/law';

export const fresh: Law = {
  isOnByDefault: false,
  sentence: 'The result depends on earlier inputs',
  otherRun: 'mounted anew',
  *compare(story, comparisons) {
    const { isMounted, input } = story.subject;
    if (!isMounted || !story.has('input') || story.has('action') || story.has('reject')) return undefined;
    const time = story.elapsed - story.lastActed;
    return yield* comparisons.compare(
      story,
      { input, steps: (run) => run.rest(time) },
      { key: `fresh ${input} ${time}` },
    );
  },
};
