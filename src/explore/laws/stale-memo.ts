import { Reader, type Content } from '../observe/content';
import { callAt, readReturned } from '../observe/returned';
import { followStory } from '../play/follow';
import type { Run } from '../play/run';
import type { Method } from '../sandbox/swaps';
import type { LawDefinition } from '../search/law';
import { blameSlot, findStaleSlot, type Experiment } from '../search/staleness';

/** A hook's data shows in its result. A component's may reach the screen only through a library's object, such as a table. */
function readMemo(run: Run, path: string, body: Method): void {
  let value: unknown;
  try {
    value = body();
  } catch {
    return;
  }
  const readsData = run.subject.view && new Reader().read(path, value).isWhole;
  if (readsData) run.alsoReads.push((reader) => reader.read(path, value));
  run.alsoReads.push(...readReturned(path, value));
}

/** A function that only one has, as in a longer list, is a matter of data. */
function counts(path: string, kept: Content, newest: Content): boolean {
  const owner = callAt(path) ?? /^memo( #\d+)?/.exec(path)?.[0];
  return !!owner && kept.has(owner) && newest.has(owner);
}

export const staleMemo: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A memo keeps old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    if (!story.isMounted) return undefined;
    const experiment: Experiment = {
      slots: (yield* comparisons.slots.of(story, 'memo')).map(({ index }) => index),
      *steps(run, bodies) {
        yield* followStory(run, story);
        const stale = run.hasFailed ? [] : bodies.stale;
        for (const [slot, body] of stale)
          yield* run.perform(() => readMemo(run, stale.length > 1 ? `memo #${slot}` : 'memo', body));
      },
      contentOf: ({ content }) => content,
      untouched: story,
      counts,
    };
    return yield* findStaleSlot(experiment, comparisons);
  },
  blame: blameSlot((line) => `The useMemo at ${line} lacks a dependency.`),
};
