import type { Annotation } from '../batch/annotations';
import { counted, fitted, titleOf } from '../batch/text';
import type { Report, Row } from './rows';

/** Such as "lines 3, 18 to 19". */
function printLines(lines: number[]): string {
  const starts = lines.filter((line) => !lines.includes(line - 1));
  const ends = lines.filter((line) => !lines.includes(line + 1));
  const ranges = starts.map((start, index) => (start === ends[index] ? start : `${start} to ${ends[index]}`));
  return `${lines.length > 1 ? 'lines' : 'line'} ${ranges.join(', ')}`;
}

function linesOf({ verdict, lines, unrun }: Row): string[] {
  if (verdict !== 'no-difference' || !unrun.length) return lines;
  return [`${lines[0]}; no story ran ${printLines(unrun)}, which changed`, ...lines.slice(1)];
}

const callersOf = (row: Row, rows: Row[]): string[] =>
  rows.filter(({ shows }) => shows === row).map((caller) => `It also shows in ${titleOf(caller)}`);

function printRow(row: Row, rows: Row[]): string[] {
  const lines = [...linesOf(row), ...callersOf(row, rows)];
  const heading =
    { differs: 'differs', 'needs-setup': 'needs set-up', 'no-difference': undefined }[row.verdict] ?? lines.shift();
  return [`${titleOf(row)}  ${heading}`, ...lines.map((line) => `  ${line}`)];
}

export function printReport({ rows, unrun, notes }: Report, ref: string): string {
  const having = (verdict: Row['verdict']): Row[] => rows.filter((row) => row.verdict === verdict);
  const [differing, silent, unjudged] = [having('differs'), having('no-difference'), having('needs-setup')];
  const summary = rows.length
    ? `Since ${ref}, ${counted(differing.length, 'differs', 'differ')}, ${counted(silent.length, 'shows', 'show')} no difference, and ${counted(unjudged.length, 'needs', 'need')} set-up.`
    : `No change since ${ref} reaches a hook or a component.`;
  const paragraphs = [
    [summary],
    ...[...differing.filter(({ shows }) => !shows), ...unjudged].map((row) => printRow(row, rows)),
    silent.flatMap((row) => printRow(row, rows)),
    Object.entries(unrun).map(([file, lines]) => `${file}  no story ran ${printLines(lines)}, which changed`),
    ...notes.map((note) => [note]),
  ];
  return paragraphs.map(fitted).filter(Boolean).join('\n\n');
}

export const asJson = (row: Row): object => {
  const { file, hook, line, verdict, unrun } = row;
  return { file, hook, line, verdict, reason: linesOf(row).join('\n'), unrun };
};

export function annotationsOf(rows: Row[]): Annotation[] {
  return rows
    .filter(({ verdict, shows }) => verdict === 'differs' && !shows)
    .map((row) => ({
      level: 'notice',
      file: row.file,
      line: row.line,
      title: `${row.hook} differs`,
      lines: [...row.lines, ...callersOf(row, rows)],
    }));
}
