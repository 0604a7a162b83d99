import type { Turns } from '../sandbox/sandbox';
import { differences } from '../search/content';
import { followStory } from '../search/follow';
import type { Law } from '../search/law';
import { contentSoFar } from '../search/mounts';
import type { Run } from '../search/run';

export const strictMode: Law = {
  isOnByDefault: true,
  sentence: 'The hook behaves differently under StrictMode',
  otherRun: 'in StrictMode',
  *compare(story, comparisons) {
    const strict = { strictMode: true, steps: (run: Run) => followStory(run, story) };
    const mismatch = yield* comparisons.compare(story, strict, { withSpies: true });
    if (!mismatch || !story.subject.isMounted) return mismatch;

    // StrictMode renders twice on purpose, so a field that counts renders, or tells the first, is left out.
    let counting = new Set<string>();
    function* steps(run: Run): Turns<void> {
      yield* followStory(run, story);
      const before = contentSoFar(run);
      yield* run.take({ kind: 'rerender' });
      if (!run.hasFailed) counting = new Set(differences(before, contentSoFar(run)));
    }
    yield* comparisons.runs.play({ steps });
    const paths = mismatch.paths.filter((path) => !counting.has(path));
    return paths.length ? { ...mismatch, paths } : undefined;
  },
};
