import { isObject, located, optionalModule, plain, print, userLine } from '../core';
import type { Site } from '../env/stack';
import { outcomeOf } from './comparisons';
import type { Law } from './options';
import type { Run } from './run';
import type { Violation } from './subject';
import type { Line, Trace } from './trace';

export interface Finding {
  law: Law;
  /** What to give `replay`. The mount is not among them. */
  steps: string[];
}

/** What `explore` rejects with when a law is broken. */
export interface ExploreError extends Error {
  findings: Finding[];
}

/** Traced runs that show a broken law. */
export interface Evidence {
  law: Law;
  story: Run;
  violation?: Violation;
  compared?: { other: Run; paths: string[] };
}

/** For each law: what breaking it means, and what to call the run that it compares with. */
const WORDS: Record<Law, [title: string, other?: string]> = {
  errors: ['The hook fails'],
  order: ['The result depends on the order of events', 'in order'],
  strictMode: ['The hook behaves differently under StrictMode', 'in StrictMode'],
  staleCallback: ["An old input's callback runs"],
  staleClosure: ['A useCallback sees old values', 'with new values'],
  afterUnmount: ['The hook goes on after unmount'],
  fresh: ['The result depends on earlier inputs', 'mounted anew'],
  stable: ['A returned function loses its identity'],
  activity: ['Hiding and showing the hook changes its result', 'hidden and shown'],
  always: ['Your check fails on a commit'],
  atRest: ['Your check fails at rest'],
};

const MOST_REST_LINES = 5;
const MOST_FIELDS = 4;
const WIDEST_WHOLE_VALUE = 70;

function table(rows: string[][]): string {
  const width = Math.max(0, ...rows.filter(([, right]) => right).map(([left]) => left!.length));
  return rows.map(([left, right = '']) => `  ${left!.padEnd(width)}   ${right}`.trimEnd()).join('\n');
}

function printSteps(lines: Line[]): string {
  const starts = (line: Line): string => (line.starts.length ? `starts ${plain(line.starts.join(', '), 200)}` : '');
  const resting = lines
    .filter((line) => line.isAtRest)
    .map((line) => [line.step, starts(line)].filter(Boolean).join(', which '));
  if (resting.length > MOST_REST_LINES)
    resting.splice(MOST_REST_LINES - 1, Infinity, `… and ${resting.length - MOST_REST_LINES + 1} more`);
  return table([
    ...lines.filter((line) => !line.isAtRest).map((line) => [line.step, starts(line)]),
    ...resting.map((text, index) => [index ? '' : 'then, to rest:', text]),
  ]);
}

function printDifference(law: Law, story: Run, { other, paths }: NonNullable<Evidence['compared']>): string {
  const name = WORDS[law][1]!;
  const failure = other.violations.get('errors');
  if (failure) return `  But ${name}:\n${indent(printViolation(failure))}`;
  const isTelling =
    story.shown !== other.shown && Math.max(story.shown.length, other.shown.length) <= WIDEST_WHOLE_VALUE;
  if (isTelling && paths[0]!.startsWith('result'))
    return table([
      ['ends as', story.shown || 'no result'],
      [name, other.shown || 'no result'],
    ]);
  const at = (run: Run, path: string): string =>
    plain(outcomeOf(run, law).get(path) ?? (path.startsWith('spy') ? 'did not run' : 'undefined'));
  return table(
    paths.slice(0, MOST_FIELDS).map((path) => [plain(path, 100), `${at(story, path)}; ${name}: ${at(other, path)}`]),
  );
}

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

function printViolation(violation: Violation): string {
  if (!('cause' in violation)) return violation.text;
  const { cause } = violation;
  return `${violation.text}\n\n${indent(isObject(cause) && typeof cause.message === 'string' ? cause.message : print(cause))}`;
}

/** `file:line`, from the working directory. */
function lineOf(site: Site | undefined): string | undefined {
  const line = isObject(site) && typeof site.stack === 'string' ? userLine(site) : undefined;
  const file = line?.replace(/^file:\/\//, '').replace(/:\d+$/, '');
  return file && plain(optionalModule<typeof import('node:path')>('path')?.relative?.('.', file) ?? file, Infinity);
}

/** The line of the user's that is likeliest to blame, and a sentence about it. */
function culprit({ law, story, violation, compared }: Evidence): [Site, string] | undefined {
  const at = (site: Site | undefined, say: (line: string) => string): [Site, string] | undefined => {
    const line = lineOf(site);
    return line ? [site!, say(line)] : undefined;
  };
  if (violation?.site) return at(violation.site, (line) => `It comes from ${line}.`);
  if (law === 'staleClosure')
    return at(compared!.other.trace!.staleCallback, (line) => `The useCallback at ${line} lacks a dependency.`);
  const update: Trace['lastUpdate'] = story.trace!.lastUpdate;
  const { from } = update ?? {};
  const by = from?.effect ? ` by ${from.effect.name}${from.effect.hasCleanup ? '' : ', which has no cleanup'}` : '';
  return (
    at(from?.site, (line) => `${update!.slot} was last set from ${from!.label}, started at ${line}${by}.`) ??
    at(update?.site, (line) => `${update!.slot} was last set at ${line}.`)
  );
}

const quote = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

function stepsOf({ story }: Evidence): string[] {
  return story.trace!.lines.filter((line, index) => index > 0 && !line.isAtRest).map((line) => line.step);
}

function printEvidence(evidence: Evidence): string {
  const { law, story, violation, compared } = evidence;
  const replay = `Replay with { replay: [${stepsOf(evidence).map(quote).join(', ')}] }.`;
  return [
    `${WORDS[law][0]} (law "${law}").`,
    printSteps(story.trace!.lines),
    compared ? printDifference(law, story, compared) : printViolation(violation!),
    [culprit(evidence)?.[1], replay, `If this is intended: { laws: { ${law}: false } }.`].filter(Boolean).join('\n'),
  ].join('\n\n');
}

export function exploreError(evidence: Evidence[], site: Site): ExploreError {
  const thrown = evidence.find(({ violation }) => violation && 'cause' in violation)?.violation;
  const error = new Error(evidence.map(printEvidence).join('\n\n\n'), thrown && { cause: thrown.cause });
  const findings = evidence.map((each) => ({ law: each.law, steps: stepsOf(each) }));
  // The culprit's frames come first, so that the runner shows its code.
  const stack = [culprit(evidence[0]!)?.[0].stack, site.stack].join('\n');
  return located(Object.assign(error, { findings }), { stack });
}
