import { plain } from '../../core';
import { differences, type Content } from '../content/content';
import { returnedBy } from '../content/returned';
import { followStory } from '../run/follow';
import type { RunPlan } from '../run/runs';
import type { Violation } from '../run/watcher';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

/** The function that a memo last ran with, and that of the latest render. */
interface Memo {
  last(): unknown;
  newest(): unknown;
}

function contentOf(compute: () => unknown): Content {
  try {
    return returnedBy(compute());
  } catch {
    return new Map();
  }
}

/** Says where the two differ, unless that differs between two calls of the same function too. */
function differenceIn({ last, newest }: Memo): string | undefined {
  const [old, fresh, again] = [last, newest, last].map(contentOf) as [Content, Content, Content];
  const unsteady = differences(old, again);
  const path = differences(old, fresh).find((each) => old.has(each) && fresh.has(each) && !unsteady.includes(each));
  return path && `${plain(path, 100)} is ${plain(old.get(path)!)}; with new values: ${plain(fresh.get(path)!)}`;
}

export const memoFunctions: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A function in a memo sees old values',
  *compare(story, comparisons) {
    if (!story.subject.isMounted) return undefined;
    const own = OwnSlots.of(story.setup);
    const memos = new Map<number, Memo>();
    let stale: Violation | undefined;
    function findStale(): void {
      for (const [index, site] of own.sites) {
        const memo = memos.get(index);
        const text = memo && memo.last !== memo.newest && differenceIn(memo);
        if (text) stale ??= { text, site };
      }
    }
    const other: RunPlan = {
      adaptDependent({ kind, index }, given, isDue) {
        own.note(index);
        if (kind === 'useMemo') memos.set(index, { last: isDue ? given : memos.get(index)!.last, newest: given });
        return undefined;
      },
      *steps(run) {
        yield* followStory(run, story);
        // The calls may do anything, so they come last, in a run of their own.
        if (!run.hasFailed) yield* run.perform(findStale);
      },
    };
    yield* comparisons.runs.play(other);
    return stale && { other, paths: [], tell: () => stale! };
  },
};
