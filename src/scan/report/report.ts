import path from 'node:path';
import type { Annotation } from '../../batch/annotations';
import { groupBy } from '../../batch/group-by';
import { counted, fitted, indented } from '../../batch/text';
import type { Verdict } from '../judge/judgement';
import type { Written } from '../write/write';
import { faultOf, lawsOf, remarksOn, severityOf, tellFindings, type Row } from './row';

const titleOf = ({ file, line, hook }: Row): string => `${file}:${line}  ${hook}`.trim();

/** Such as "2 hooks and 1 component". */
function subjects(rows: Row[]): string {
  const components = rows.filter(({ isComponent }) => isComponent).length;
  const hooks = rows.length - components;
  return [hooks && counted(hooks, 'hook'), components && counted(components, 'component')]
    .filter(Boolean)
    .join(' and ');
}

export const printPassedOver = (count: number): string =>
  count ? `${counted(count, 'component was', 'components were')} passed over: add --components.` : '';

/** A fault in a shared hook is told once, by the row of the file that it is in, with the others that show it. */
function printBugs(rows: Row[]): string[][] {
  const faultsOf = (row: Row): unknown => row.judgement.findings.map((finding) => faultOf(finding) ?? titleOf(row));
  const isHome = ({ file, judgement }: Row): boolean => judgement.findings[0]!.line?.file === path.resolve(file);
  const sorted = rows.toSorted((a, b) => severityOf(a)!.localeCompare(severityOf(b)!));
  return groupBy(sorted, faultsOf).map((alike) => {
    const row = alike.find(isHome) ?? alike[0];
    const others = alike.filter((each) => each !== row).map((each) => `It also shows in ${titleOf(each)}`);
    const told = [...tellFindings(row.judgement.findings), ...others, ...[remarksOn(row)].filter(Boolean)];
    return [`${titleOf(row)}  ${severityOf(row)}`, ...told.flatMap(indented)];
  });
}

/** One remark is told once, with the hooks that have it. */
function printRemarks(rows: Row[], verdict: string): string[][] {
  return groupBy(rows.filter(remarksOn), remarksOn).map((alike) => [
    ...alike.map((row) => `${titleOf(row)}  ${verdict}`),
    `  ${remarksOn(alike[0])}`,
  ]);
}

function printWritten(written: Written[]): string[] {
  if (!written.length) return [];
  const left = written.flatMap(({ file, whyNot }) => (whyNot ? `${path.relative('.', file)} ${whyNot}` : []));
  return [`Wrote ${counted(written.length - left.length, 'test file')}.`, ...left];
}

export function printReport(rows: Row[], written: Written[], passedOver = 0): string {
  const having = (verdict: Verdict): Row[] => rows.filter(({ judgement }) => judgement.verdict === verdict);
  const [bugs, holding, unjudged] = [having('bug'), having('holds'), having('needs-setup')];
  const warnings = bugs.filter((row) => severityOf(row) === 'warning').length;
  const summary = [
    `${counted(bugs.length, 'bug')} in ${subjects(rows)}: ${counted(holding.length, 'holds', 'hold')}, ${counted(unjudged.length, 'needs', 'need')} set-up.`,
    warnings ? `${counted(warnings, 'is only a warning', 'are only warnings')}, which --strict would fail.` : '',
    printPassedOver(passedOver),
  ];
  const paragraphs = [
    summary.filter(Boolean),
    ...printBugs(bugs),
    ...printRemarks(unjudged, 'needs set-up'),
    ...printRemarks(holding, 'holds'),
    printWritten(written),
  ];
  return paragraphs.map(fitted).filter(Boolean).join('\n\n');
}

export function annotationsOf(rows: Row[]): Annotation[] {
  return rows.flatMap((row) => {
    const { file, line, hook, judgement } = row;
    const level = severityOf(row);
    const title = `${hook}: ${lawsOf(judgement.findings).join(', ')}`;
    return level ? { level, file, line, title, lines: tellFindings(judgement.findings) } : [];
  });
}
