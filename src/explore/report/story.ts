// A story, and how it differs from another run, as text.
import { isObject, plain, print } from '../../core';
import type { Observation } from '../play/observation';
import type { Setup } from '../play/setup';
import type { TracedStep } from '../play/trace';
import type { Violation } from '../play/watcher';
import { contentWithCalls } from '../search/comparisons';
import type { Evidence } from '../search/law';
import { isViewsPath, tellViews } from '../view/reading';

const MOST_REST_LINES = 5;
const MOST_FIELDS = 4;
const WIDEST_WHOLE_VALUE = 70;
const WIDEST_COLUMN = 50;

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

/** What is too wide for the left column gets a line of its own. */
export function table(given: string[][]): string {
  const rows = given.flatMap(([left, right]) =>
    right && left!.length > WIDEST_COLUMN ? [[left], ['', right]] : [[left, right]],
  );
  const width = Math.max(0, ...rows.filter(([, right]) => right).map(([left]) => left!.length));
  return rows.map(([left, right = '']) => `  ${left!.padEnd(width)}   ${right}`.trimEnd()).join('\n');
}

export function printSteps(lines: TracedStep[]): string {
  const starts = (line: TracedStep): string =>
    line.starts.length ? `starts ${plain(line.starts.join(', '), 200)}` : '';
  const restsFrom = lines.findLastIndex(({ isAtRest }) => !isAtRest) + 1;
  const resting = lines.slice(restsFrom).map((line) => [line.step, starts(line)].filter(Boolean).join(', which '));
  if (resting.length > MOST_REST_LINES)
    resting.splice(MOST_REST_LINES - 1, Infinity, `… and ${resting.length - MOST_REST_LINES + 1} more`);
  const told = lines.slice(0, restsFrom).filter(({ isAtRest, step }) => !isAtRest || step !== 'timer');
  return table([
    ...told.map((line) => [line.step, starts(line)]),
    ...resting.map((text, index) => [index ? '' : 'then, to rest:', text]),
  ]);
}

export function printViolation(violation: Violation): string {
  if (!('cause' in violation)) return violation.text;
  const { cause } = violation;
  return `${violation.text}\n\n${indent(isObject(cause) && typeof cause.message === 'string' ? cause.message : print(cause))}`;
}

export function printDifference(
  { own, other, otherRun, paths }: NonNullable<Evidence['compared']>,
  setup: Setup,
): string {
  if (other.failure) return `  But ${otherRun}:\n${indent(printViolation(other.failure))}`;
  const isTelling = own.shown !== other.shown && Math.max(own.shown.length, other.shown.length) <= WIDEST_WHOLE_VALUE;
  if (isTelling && paths.every((path) => !path.startsWith('outside')) && paths[0]!.startsWith('result'))
    return table([
      ['ends as', own.shown || 'no result'],
      [otherRun, other.shown || 'no result'],
    ]);
  function at(run: Observation, path: string): string {
    const isOfContent = own.content.has(path) || other.content.has(path);
    return plain(contentWithCalls(run, setup).get(path) ?? (isOfContent ? 'undefined' : 'did not run'));
  }
  const inView = tellViews(paths.filter(isViewsPath), own.content, other.content, otherRun).map((line) => [line]);
  const others = paths
    .filter((path) => !isViewsPath(path))
    .map((path) => [plain(path, 100), `${at(own, path)}; ${otherRun}: ${at(other, path)}`]);
  return table([...inView, ...others].slice(0, MOST_FIELDS));
}
