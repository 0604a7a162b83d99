// The workflow commands by which GitHub Actions shows a bug beside its line.
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { escapeControls } from '../../env/plain';
import { tellBug, type Row } from './report';

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

function annotationOf(row: Row, workspace: string): string {
  const file = path.relative(workspace, row.file).replaceAll(path.sep, '/');
  const title = escapeControls(`${row.hook}: ${row.judgement.laws.join(', ')}`);
  const properties = Object.entries({ file, line: String(row.line), title });
  const message = tellBug(row, '').join('\n');
  return `::error ${properties.map(([name, value]) => `${name}=${escapeProperty(value)}`).join(',')}::${escapeData(message)}`;
}

/** The report holds the project's own text, so commands are turned off while it is printed. */
export function withAnnotations(report: string, rows: Row[], workspace: string): string {
  const token = randomUUID();
  const bugs = rows.filter(({ judgement }) => judgement.verdict === 'bug');
  return [`::stop-commands::${token}`, report, `::${token}::`, ...bugs.map((row) => annotationOf(row, workspace))].join(
    '\n',
  );
}
