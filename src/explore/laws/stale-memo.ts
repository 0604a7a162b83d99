import { plain } from '../../core';
import { differences, Reader, type Content } from '../observe/content';
import { readLateParts } from '../observe/late-parts';
import { callAt, returnedBy } from '../observe/returned';
import { fieldsOfRecords } from '../observe/stand-in';
import { followStory } from '../play/follow';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';
import type { Violation } from '../play/watcher';
import type { Turns } from '../sandbox/sandbox';
import type { Comparisons } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { OwnSlots } from '../search/own-slots';

/** The function that a memo last ran with, and that of the latest render. */
interface Memo {
  last(): unknown;
  newest(): unknown;
}

/** What is read of a memo's value, and which of the paths at which two readings differ count. */
interface Aspect {
  read(value: unknown): Reader;
  counts(path: string, old: Content, fresh: Content): boolean;
}

const CALLS: Aspect = {
  read: returnedBy,
  // A function that only one has, as in a longer list, is a matter of data.
  counts: (path, old, fresh) => old.has(callAt(path)) && fresh.has(callAt(path)),
};

/** A hook's data shows in its result. A component's may reach the screen only through a library's object, such as a table. */
const DATA: Aspect = {
  read(value) {
    const reader = new Reader().read('memo', value);
    return reader.isWhole ? reader : new Reader();
  },
  counts: (_, old, fresh) => old.size > 0 && fresh.size > 0,
};

/** A cell may look its row up in other data, where it finds no stand-in. */
function callsWithRecords({ subject, setup }: Run): Aspect {
  const known = fieldsOfRecords([setup.inputs[subject.input], ...subject.tree.slots.map(({ value }) => value)]);
  return { ...CALLS, read: (value) => returnedBy(value, known) };
}

function read(compute: () => unknown, aspect: Aspect): Reader {
  try {
    return aspect.read(compute());
  } catch {
    return new Reader();
  }
}

/** Says where the two differ, unless that differs between two calls of the same function too. */
function* differenceIn(
  { last, newest }: Memo,
  aspect: Aspect,
  run: Run,
  comparisons: Comparisons,
): Turns<string | undefined> {
  const readers: Reader[] = [];
  yield* run.perform(() => readers.push(...[last, newest, last].map((compute) => read(compute, aspect))));
  for (const reading of readers) {
    yield* readLateParts(reading, run.sandbox);
    comparisons.requireOpened({ reading });
  }
  const [old, fresh, again] = readers.map(({ content }) => content) as [Content, Content, Content];
  const unsteady = differences(old, again);
  const path = differences(old, fresh).find((each) => !unsteady.includes(each) && aspect.counts(each, old, fresh));
  const at = (content: Content): string => plain(content.get(path!) ?? 'undefined');
  return path && `${plain(path, 100)} is ${at(old)}; with new values: ${at(fresh)}`;
}

export const staleMemo: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A memo keeps old values',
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
          if (!memo || memo.last === memo.newest) continue;
          for (const aspect of run.subject.view ? [DATA, CALLS, callsWithRecords(run)] : [CALLS]) {
            const text = yield* differenceIn(memo, aspect, run, comparisons);
            if (text) stale ??= { text, site };
          }
        }
      },
    };
    yield* comparisons.runs.play(other);
    return stale && { other, paths: [], tell: () => stale! };
  },
};
