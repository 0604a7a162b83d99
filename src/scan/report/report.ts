import path from 'node:path';
import type { Annotation } from '../../batch/annotations';
import { groupBy } from '../../batch/group-by';
import { counted, fitted, indented, titleOf } from '../../batch/text';
import type { Verdict } from '../judge/judgement';
import type { Written } from '../write/write';
import { comparisonOf, faultOf, lawsOf, lossOf, newPartOf, remarksOn, severityOf, tellFindings, type Row } from './row';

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

/** What a scan has to tell. */
export interface Outcome {
  rows: Row[];
  written?: Written[];
  passedOver?: number;
  notes?: string[];
}

const having = (rows: Row[], verdict: Verdict): Row[] => rows.filter(({ judgement }) => judgement.verdict === verdict);

function printCounts(rows: Row[], isOfChange: boolean): string {
  const comparisons = rows.map(comparisonOf);
  const fresh = comparisons.filter((each) => each.fresh.length).length;
  const old = comparisons.filter((each) => each.old.length).length;
  const mended = comparisons.filter((each) => each.mended).length;
  const bugs = isOfChange ? `${counted(fresh, 'new bug')}, ${old} old and ${mended} mended,` : counted(fresh, 'bug');
  const [holding, unjudged] = [having(rows, 'holds').length, having(rows, 'needs-setup').length];
  return `${bugs} in ${subjects(rows)}: ${counted(holding, 'holds', 'hold')}, ${counted(unjudged, 'needs', 'need')} set-up.`;
}

const LOSSES = { error: 'error: the change broke it', warning: 'warning: it cannot be judged any more' };

/** What was so before the change gets one line. */
function printOld(row: Row): string[] {
  const { old } = comparisonOf(row);
  if (old.length) return [`${titleOf(row)}  an old bug: ${lawsOf(old).join(', ')}`];
  return isStillUnjudged(row) ? [`${titleOf(row)}  still needs set-up`] : [];
}

const isStillUnjudged = ({ judgement, before }: Row): boolean =>
  judgement.verdict === 'needs-setup' && before?.verdict === 'needs-setup';

export function printReport({ rows, written = [], passedOver = 0, notes = [] }: Outcome, since?: string): string {
  const bugs = rows.map(newPartOf).filter(severityOf);
  const warnings = bugs.filter((row) => severityOf(row) === 'warning').length;
  const summary = [
    rows.length
      ? printCounts(rows, since !== undefined)
      : `No change since ${since} reaches a hook, so none was scanned.`,
    since !== undefined && having(rows, 'holds').length
      ? 'What holds now was not run as it was, so it is not counted as mended.'
      : '',
    warnings ? `${counted(warnings, 'is only a warning', 'are only warnings')}, which --strict would fail.` : '',
    printPassedOver(passedOver),
  ];
  const unjudged = having(rows, 'needs-setup').filter((row) => !lossOf(row) && !isStillUnjudged(row));
  const paragraphs = [
    summary.filter(Boolean),
    ...printBugs(bugs),
    ...Object.entries(LOSSES).flatMap(([loss, text]) =>
      printRemarks(
        rows.filter((row) => lossOf(row) === loss),
        text,
      ),
    ),
    ...printRemarks(unjudged, 'needs set-up'),
    ...printRemarks(having(rows, 'holds'), 'holds'),
    rows.flatMap(printOld),
    ...notes.map((note) => note.split('\n')),
    printWritten(written),
  ];
  return paragraphs.map(fitted).filter(Boolean).join('\n\n');
}

export function annotationsOf(rows: Row[]): Annotation[] {
  return rows.flatMap((row) => {
    const { file, line, hook, judgement } = row;
    const { fresh } = comparisonOf(row);
    const loss = lossOf(row);
    const annotations: Annotation[] = [];
    if (fresh[0])
      annotations.push({
        level: fresh[0].severity,
        file,
        line,
        title: `${hook}: ${lawsOf(fresh).join(', ')}`,
        lines: tellFindings(fresh),
      });
    if (loss) annotations.push({ level: loss, file, line, title: `${hook}: needs set-up`, lines: [judgement.reason] });
    return annotations;
  });
}
