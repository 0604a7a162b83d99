import { isObject, Legend, located, plain, print, relativePath, userLine } from '../../core';
import type { Site } from '../../env/stack';
import { contentWithSpies, withCallsOf } from '../search/comparisons';
import type { Blame, Evidence } from '../search/law';
import type { Violation } from '../play/watcher';
import { askedBy, type Call } from '../play/calls';
import type { Run } from '../play/run';
import type { Line } from '../play/trace';
import { isHandlers } from '../play/steps';
import { isViewsPath, tellViews } from '../view/reading';
import { ACCOUNTS, type Account } from './account';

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

function printDifference({ own: story, other, otherRun: name, paths }: NonNullable<Evidence['compared']>): string {
  const { failure } = other;
  if (failure) return `  But ${name}:\n${indent(printViolation(failure))}`;
  const isTelling =
    story.shown !== other.shown && Math.max(story.shown.length, other.shown.length) <= WIDEST_WHOLE_VALUE;
  if (isTelling && paths.every((path) => !path.startsWith('outside')) && paths[0]!.startsWith('result'))
    return table([
      ['ends as', story.shown || 'no result'],
      [name, other.shown || 'no result'],
    ]);
  const at = (run: Run, path: string): string =>
    plain(
      withCallsOf(run, contentWithSpies(run)).get(path) ??
        (/^(result|outside)\b/.test(path) ? 'undefined' : 'did not run'),
    );
  const inView = tellViews(paths.filter(isViewsPath), story.content, other.content, name).map((line) => [line]);
  const others = paths
    .filter((path) => !isViewsPath(path))
    .map((path) => [plain(path, 100), `${at(story, path)}; ${name}: ${at(other, path)}`]);
  return table([...inView, ...others].slice(0, MOST_FIELDS));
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
  if (!file || file.startsWith('node:')) return undefined;
  return plain(relativePath(file), Infinity);
}

/** The line of the user's that is likeliest to blame, and a sentence about it. */
function culprit(evidence: Evidence): { site: Site; line: string; sentence: string } | undefined {
  for (const { site, say } of suspects(evidence)) {
    const line = lineOf(site);
    if (!line) continue;
    const legend = new Legend();
    const sentence = say(line, legend);
    // A law that blames a dependency array knows it by its line alone.
    const atLine = evidence.story.trace!.hookCalls.find((call) => call.site && userLine(call.site) === userLine(site!));
    if (atLine && legend.isEmpty) legend.name(atLine);
    if (evidence.violation?.slot) legend.name(evidence.violation.slot);
    return { site: site!, line, sentence: [sentence, ...legend.takeLines()].join('\n') };
  }
  return undefined;
}

function suspects(evidence: Evidence): Blame[] {
  const { law, story, violation } = evidence;
  if (violation?.site) return [{ site: violation.site, say: (line) => `It comes from ${line}.` }];
  const blamed = law.blame?.(evidence);
  if (blamed) return [blamed];
  const update = story.trace!.lastUpdate;
  const from = update?.from;
  function by(legend: Legend): string {
    const effect = from?.effect;
    return effect ? ` by ${legend.name(effect.slot)}${effect.hasCleanup ? '' : ', which has no cleanup'}` : '';
  }
  return [
    {
      site: from?.site,
      say: (line, legend) =>
        `${legend.name(update!.slot)} was last set from ${from!.call.label}, started at ${line}${by(legend)}.`,
    },
    { site: update?.site, say: (line, legend) => `${legend.name(update!.slot)} was last set at ${line}.` },
    ...(law.remedy ? [inTheHook(story)] : []),
  ];
}

/** For a fault that no one call is to blame for. The hook's last call of React is the nearest to what it returns. */
function inTheHook({ trace, setup }: Run): Blame {
  const last = trace!.hookCalls.at(-1);
  if (last)
    return {
      site: last.site,
      say: (line, legend) => `It comes from the hook that calls ${legend.name(last)} at ${line}.`,
    };
  return { site: setup.site, say: (line) => `It comes from the hook that is explored at ${line}.` };
}

const quote = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

function stepsOf({ story }: Evidence): string[] {
  return story.trace!.lines.filter((line, index) => index > 0 && !line.isAtRest).map((line) => line.step);
}

function callsUpToLastUpdate({ calls, trace }: Run): Call[] {
  const from = trace!.lastUpdate?.from;
  return from ? calls.all.slice(0, calls.all.indexOf(from.call) + 1) : [];
}

function callsMissing({ story, other }: Evidence): Call[] {
  const asked = new Set(story.calls.all.map(askedBy));
  return other?.calls.all.filter((call) => !asked.has(askedBy(call))) ?? [];
}

function accountOf(evidence: Evidence): Account {
  const { name, law, story, violation, compared } = evidence;
  const blamed = culprit(evidence);
  return {
    law: name,
    line: blamed?.line,
    kinds: story.taken.map(({ step }) => step.kind),
    steps: story.taken.map(({ step }, index) => (isHandlers(step) ? step.name : stepsOf(evidence)[index]!)),
    calls: story.calls.all.length,
    upToLastUpdate: callsUpToLastUpdate(story).map(({ args }) => args),
    missingCalls: callsMissing(evidence).map(({ args }) => args),
    headline: `${law.sentence} (law "${name}").`,
    paragraphs: [
      printSteps(story.trace!.lines),
      compared ? printDifference(compared) : printViolation(violation!),
      [blamed?.sentence, law.remedy].filter(Boolean).join('\n'),
    ],
    hasOtherFailed: !!compared?.other.hasFailed,
    violation: violation && { ...violation, isAtRest: story.trace!.lines.at(-1)!.isAtRest },
  };
}

function printAccount({ law, headline, paragraphs }: Account, steps: string[]): string {
  const advice = [
    paragraphs.at(-1),
    `Replay with { replay: [${steps.map(quote).join(', ')}] }.`,
    `If this is intended: { laws: { ${law}: false } }.`,
  ];
  return [headline, ...paragraphs.slice(0, -1), advice.filter(Boolean).join('\n')].join('\n\n');
}

export function exploreError(evidence: Evidence[], site: Site): Error {
  const thrown = evidence.find(({ violation }) => violation && 'cause' in violation)?.violation;
  const accounts = evidence.map(accountOf);
  const findings = evidence.map((each) => ({ law: each.name, steps: stepsOf(each) }));
  const message = accounts.map((account, index) => printAccount(account, findings[index]!.steps)).join('\n\n\n');
  const error = new Error(message, thrown && { cause: thrown.cause });
  Object.defineProperty(error, ACCOUNTS, { value: accounts });
  // The culprit's frames come first, so that the runner shows its code.
  const stack = [culprit(evidence[0]!)?.site.stack, site.stack].join('\n');
  return located(Object.assign(error, { findings }), { stack });
}
