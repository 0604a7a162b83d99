// Which row each changed line belongs to, and which rows only show the difference of a hook that they call.
import type { Found } from '../batch/plan-group';
import { shownPath } from '../batch/text';
import { isWithin, type Place } from '../harness/plan/plan';
import type { Result } from './pair';
import type { Lines } from './protocol';

/** `code` is its declaration, and those of the project's functions that it leads to. */
export interface Compared extends Found, Result {
  code: Place[];
}

/** Its `file` is from the working directory. */
export interface Row extends Found, Result {
  /** The changed lines of its file that no story ran, but for those of another hook. */
  unrun: number[];
  /** The hook that it calls, whose difference it shows. */
  shows?: Row;
}

export interface Report {
  rows: Row[];
  /** Those that no row has. */
  unrun: Lines;
  notes: string[];
}

/** `coverages` has what each trial left unrun in the files that it loaded. */
export function rowsOf(all: Compared[], changed: Lines, coverages: Lines[]): Omit<Report, 'notes'> {
  const unrunIn = (file: string): number[] =>
    (changed[file] ?? []).filter((line) => coverages.every((unrun) => unrun[file]?.includes(line) ?? true));
  const holds = ({ code: [own] }: Compared, file: string, line: number): boolean =>
    !!own && isWithin({ file, line }, own);
  const hasChanged = (each: Compared): boolean => !!changed[each.file]?.some((line) => holds(each, each.file, line));
  const rows = all.map((each): Row => {
    const { file, line, hook, isComponent, verdict, lines } = each;
    const isOwn = (at: number): boolean => holds(each, file, at) || !all.some((other) => holds(other, file, at));
    return { file: shownPath(file), line, hook, isComponent, verdict, lines, unrun: unrunIn(file).filter(isOwn) };
  });
  const differing = all.filter(({ verdict }) => verdict === 'differs');
  for (const caller of differing.filter((each) => !hasChanged(each))) {
    const isCalled = ({ code: [own] }: Compared): boolean =>
      !!own && caller.code.slice(1).some((place) => isWithin(own, place));
    // The nearest come first in its code, and the one to tell is the furthest.
    const called = differing.filter(isCalled);
    const source = called.find(hasChanged) ?? called.sort((a, b) => a.code.length - b.code.length)[0];
    if (source && (hasChanged(source) || source.code.length < caller.code.length))
      rows[all.indexOf(caller)]!.shows = rows[all.indexOf(source)];
  }
  for (const row of rows) while (row.shows?.shows) row.shows = row.shows.shows;
  const others = Object.keys(changed).filter((file) => !all.some((each) => each.file === file) && unrunIn(file).length);
  return { rows, unrun: Object.fromEntries(others.map((file) => [shownPath(file), unrunIn(file)])) };
}
