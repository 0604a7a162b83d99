// The workflow commands by which GitHub Actions shows a message beside its line.
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { escapeControls } from '../env/plain';
import { git } from '../files/git';

/** The most severe first, since GitHub shows only some for each step. */
const LEVELS = ['error', 'warning', 'notice'] as const;

export interface Annotation {
  level: (typeof LEVELS)[number];
  file: string;
  line: number;
  title: string;
  lines: string[];
}

export const isOnGitHub = (): boolean => !['', 'false'].includes(process.env.GITHUB_ACTIONS ?? '');

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

function commandOf({ level, file, line, title, lines }: Annotation, top: string): string {
  const fields = {
    file: path.relative(top, file).replaceAll(path.sep, '/'),
    line: String(line),
    title: escapeControls(title),
  };
  const properties = Object.entries(fields).map(([name, value]) => `${name}=${escapeProperty(value)}`);
  return `::${level} ${properties.join(',')}::${escapeData(lines.map(escapeControls).join('\n'))}`;
}

/** The report holds the project's own text, so commands are turned off while it is printed. */
export function withAnnotations(report: string, annotations: Annotation[]): string {
  const token = randomUUID();
  const top = git('.', 'rev-parse', '--show-toplevel')?.trim() ?? process.env.GITHUB_WORKSPACE ?? '.';
  const commands = LEVELS.flatMap((level) => annotations.filter((each) => each.level === level)).map((each) =>
    commandOf(each, top),
  );
  return [`::stop-commands::${token}`, report, `::${token}::`, ...commands].join('\n');
}
