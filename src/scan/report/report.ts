import path from 'node:path';
import { escapeControls } from '../../env/plain';
import type { Judgement, Verdict } from '../trial/judgement';
import type { Written } from '../write/write';

export interface Row {
  file: string;
  /** Where `file` declares or exports it. */
  line: number;
  hook: string;
  isComponent?: boolean;
  judgement: Judgement;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
const titleOf = ({ file, hook }: Row): string => escapeControls(`${file}  ${hook}`);

/** Such as "2 hooks and 1 component". */
function subjects(rows: Row[]): string {
  const components = rows.filter(({ isComponent }) => isComponent).length;
  const hooks = rows.length - components;
  const counts = [
    hooks ? counted(hooks, 'hook', 'hooks') : '',
    components ? counted(components, 'component', 'components') : '',
  ];
  return counts.filter(Boolean).join(' and ');
}

export const printPassedOver = (count: number): string =>
  count ? `${counted(count, 'component was', 'components were')} passed over: add --components.` : '';

/** `title` comes before each broken law. */
export function tellBug({ judgement }: Row, title: string): string[] {
  const lines = judgement.stories!.flatMap(({ headline, paragraphs }) => {
    const body = paragraphs.flatMap((paragraph) => paragraph.split('\n')).filter(Boolean);
    return [title + headline, ...body.map((line) => (line.startsWith(' ') ? line : `  ${line}`))];
  });
  return lines.map(escapeControls);
}

const printBug = (row: Row): string => tellBug(row, `${titleOf(row)}  `).join('\n');

/** One fault is told once, with the hooks that have it. */
function printUnjudged(rows: Row[]): string {
  const reasons = [...new Set(rows.map(({ judgement }) => judgement.reason))];
  const lines = reasons.flatMap((reason) => {
    const alike = rows.filter(({ judgement }) => judgement.reason === reason);
    const titles = alike.map(titleOf);
    if (titles.length === 1) return [`${titles[0]}  needs set-up: ${escapeControls(reason)}`];
    return [`${subjects(alike)} need set-up: ${escapeControls(reason)}`, ...titles.map((title) => `  ${title}`)];
  });
  return lines.join('\n');
}

const unneededIn = ({ judgement: { unneeded = [] } }: Row): string[] =>
  unneeded.map(({ law, line }) => `The waiver of "${law}" at line ${line} is not needed, and can be removed.`);

const remarksOn = (row: Row): string => [row.judgement.reason, ...unneededIn(row)].filter(Boolean).join(' ');

/** For those that hold: what was left out, and the waivers that can go. */
const printRemarks = (rows: Row[]): string =>
  rows
    .flatMap((row) => (remarksOn(row) ? [`${titleOf(row)}  holds. ${escapeControls(remarksOn(row))}`] : []))
    .join('\n');

export function printReport(rows: Row[], written: Written[], passedOver = 0): string {
  const having = (verdict: Verdict): Row[] => rows.filter(({ judgement }) => judgement.verdict === verdict);
  const [bugs, holding, unjudged] = [having('bug'), having('holds'), having('needs-setup')];
  const kept = written.filter(({ isNew }) => !isNew);
  const paragraphs = [
    `${counted(bugs.length, 'bug', 'bugs')} in ${subjects(rows)}: ${counted(holding.length, 'holds', 'hold')}, ${counted(unjudged.length, 'needs', 'need')} set-up. ${printPassedOver(passedOver)}`.trim(),
    ...bugs.map(printBug),
    printUnjudged(unjudged),
    printRemarks(holding),
    written.length ? `Wrote ${counted(written.length - kept.length, 'test file', 'test files')}.` : '',
    kept.map(({ file }) => `${escapeControls(path.relative('.', file))} exists, and was left as it is.`).join('\n'),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

export function printJson(rows: Row[]): string {
  const plain = rows.map((row) => {
    const { verdict, laws, depth } = row.judgement;
    return { file: row.file, hook: row.hook, verdict, laws, reason: remarksOn(row), line: row.line, depth };
  });
  return JSON.stringify(plain, null, 2);
}
