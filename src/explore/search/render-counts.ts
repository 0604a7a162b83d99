import type { Turns } from '../sandbox/sandbox';
import type { Comparisons, Mismatch } from './comparisons';
import { differences } from '../observe/content';
import { followStory } from '../play/follow';
import type { Observation } from '../play/observation';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';

/** For a law whose other run renders more or less often. Leaves out what changes when the hook merely renders again. */
export function* withoutRenderCounts(
  mismatch: Mismatch | undefined,
  story: Observation,
  { runs }: Comparisons,
): Turns<Mismatch | undefined> {
  if (!mismatch || !story.isMounted) return mismatch;
  let counting = new Set<string>();
  function* steps(run: Run): Turns<void> {
    yield* followStory(run, story);
    const before = contentSoFar(run);
    yield* run.take({ kind: 'rerender' });
    if (!run.hasFailed) counting = new Set(differences(before, contentSoFar(run)));
  }
  yield* runs.play({ steps });
  const paths = mismatch.paths.filter((path) => !counting.has(path));
  return paths.length ? { ...mismatch, paths } : undefined;
}
