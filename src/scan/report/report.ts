import path from 'node:path';
import { escapeControls } from '../../env/plain';
import type { Verdict } from '../trial/protocol';

export interface Written {
  file: string;
  /** False if a file of that name was there. */
  isNew: boolean;
}

/** One hook's line of `--json`. */
export interface Row {
  file: string;
  hook: string;
  verdict: Verdict;
  laws: string[];
  reason: string;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** The reports of `explore`, under the hook's name, and without the options that only a test can take. */
function printBug(title: string, reason: string): string {
  const lines = reason.split('\n').filter((line) => line && !/^(Replay with|If this is intended)/.test(line));
  return lines
    .map(
      (line) =>
        (/\(law "\w+"\)\.$/.test(line) ? `${title}  ` : line.startsWith(' ') ? '' : '  ') + escapeControls(line),
    )
    .join('\n');
}

export function printReport(rows: Row[], written: Written[]): string {
  const having = (verdict: Verdict): Row[] => rows.filter((row) => row.verdict === verdict);
  const [bugs, holding, unjudged] = [having('bug'), having('holds'), having('needs-setup')];
  const titleOf = ({ file, hook }: Row): string => escapeControls(`${file}  ${hook}`);
  const kept = written.filter(({ isNew }) => !isNew);
  const paragraphs = [
    `${counted(bugs.length, 'bug', 'bugs')} in ${counted(rows.length, 'hook', 'hooks')}: ${counted(holding.length, 'holds', 'hold')}, ${counted(unjudged.length, 'needs', 'need')} set-up.`,
    ...bugs.map((row) => printBug(titleOf(row), row.reason)),
    unjudged.map((row) => `${titleOf(row)}  needs set-up: ${escapeControls(row.reason)}`).join('\n'),
    written.length ? `Wrote ${counted(written.length - kept.length, 'test file', 'test files')}.` : '',
    kept.map(({ file }) => `${escapeControls(path.relative('.', file))} exists, and was left as it is.`).join('\n'),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/** On a terminal only, and never on the standard output. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${text}`);
}
