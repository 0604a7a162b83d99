import { plain } from '../../core';
import { differences, Reader, type Content } from '../content/content';
import { readLateParts } from '../content/late-parts';
import { callAt, returnedBy } from '../content/returned';
import { followStory } from '../run/follow';
import type { Run } from '../run/run';
import type { RunPlan } from '../run/runs';
import type { Violation } from '../run/watcher';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

/** The function that a memo last ran with, and that of the latest render. */
interface Memo {
  last(): unknown;
  newest(): unknown;
}

function read(compute: () => unknown): Reader {
  try {
    return returnedBy(compute());
  } catch {
    return new Reader();
  }
}

/** Says where the two differ, unless that differs between two calls of the same function too. */
function* differenceIn({ last, newest }: Memo, run: Run, comparisons: Comparisons): Turns<string | undefined> {
  const readers: Reader[] = [];
  yield* run.perform(() => readers.push(...[last, newest, last].map(read)));
  for (const reading of readers) {
    yield* readLateParts(reading, run.sandbox);
    comparisons.requireOpened({ reading });
  }
  const [old, fresh, again] = readers.map(({ content }) => content) as [Content, Content, Content];
  const unsteady = differences(old, again);
  // A function that only one has, as in a longer list, is a matter for `dependencies`.
  const isInBoth = (path: string): boolean => old.has(callAt(path)) && fresh.has(callAt(path));
  const path = differences(old, fresh).find((each) => !unsteady.includes(each) && isInBoth(each));
  const at = (content: Content): string => plain(content.get(path!) ?? 'undefined');
  return path && `${plain(path, 100)} is ${at(old)}; with new values: ${at(fresh)}`;
}

export const staleMemo: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A function in a memo sees old values',
  *compare(story, comparisons) {
    if (!story.subject.isMounted) return undefined;
    const own = OwnSlots.of(story.setup);
    const memos = new Map<number, Memo>();
    let stale: Violation | undefined;
    const other: RunPlan = {
      adaptDependent({ kind, index }, given, isDue) {
        own.note(index);
        if (kind === 'useMemo') memos.set(index, { last: isDue ? given : memos.get(index)!.last, newest: given });
        return undefined;
      },
      *steps(run) {
        yield* followStory(run, story);
        // The calls may do anything, so they come last, in a run of their own.
        for (const [index, site] of run.hasFailed ? [] : own.sites) {
          const memo = memos.get(index);
          const text = memo && memo.last !== memo.newest && (yield* differenceIn(memo, run, comparisons));
          if (text) stale ??= { text, site };
        }
      },
    };
    yield* comparisons.runs.play(other);
    return stale && { other, paths: [], tell: () => stale! };
  },
};
