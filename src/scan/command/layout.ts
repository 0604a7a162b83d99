// Where the runner looks for tests, and what a test finds there. Both are learnt by trying, not from its configuration.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { readNotes } from './log';
import type { Dialect } from '../write/dialect';
import { Problem } from '../project/problem';
import { findPackage, type Project } from '../project/project';
import type { Runner } from '../project/runner';
import type { Scratch } from '../project/scratch';
import { probeFile } from './trial-file';

/** Gives the path of a test called `name` for the hooks of `source`. */
export type Layout = (source: string, name: string) => string;

const ENVIRONMENTS = {
  jest: { jsdom: 'jest-environment-jsdom', '@happy-dom/jest-environment': '@happy-dom/jest-environment' },
  vitest: { jsdom: 'jsdom', 'happy-dom': 'happy-dom' },
};
const LINES_QUOTED = 25;

const quote = (output: string): string => output.trim().split('\n').slice(0, LINES_QUOTED).join('\n');

function candidates(root: string, isTyped: boolean): Layout[] {
  const shared = ['__tests__', 'test', 'tests', 'spec', 'src']
    .map((name) => path.join(root, name))
    .filter((folder) => existsSync(folder));
  const below = shared.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && /^(unit|__tests__|tests?)$/.test(entry.name))
      .map(({ name }) => path.join(folder, name)),
  );
  const folders: Array<(source: string) => string> = [
    (source) => path.dirname(source),
    ...[...shared, ...below].map((folder) => () => folder),
    (source) => path.join(path.dirname(source), '__tests__'),
    ...['test', 'tests'].map((name) => () => path.join(root, name)),
  ];
  const endings = ['test', 'spec'].flatMap((kind) =>
    (isTyped ? ['ts', 'tsx'] : ['js', 'jsx', 'mjs']).map((extension) => `${kind}.${extension}`),
  );
  return folders.flatMap((folderOf) =>
    endings.map(
      (ending): Layout =>
        (source, name) =>
          path.join(folderOf(source), `${name}.${ending}`),
    ),
  );
}

export async function findLayout(
  project: Project,
  runner: Runner,
  scratch: Scratch,
  source: string,
  isTyped: boolean,
): Promise<Layout> {
  const layouts = candidates(project.root, isTyped);
  const files = layouts.map((layout, index) => layout(source, `${scratch.token}-${index}-`));
  for (const file of files) scratch.create(file, '');
  const listed = await runner.list();
  for (const file of files) scratch.remove(file);
  const layout = layouts[files.findIndex((file) => listed.includes(path.basename(file)))];
  if (layout) return layout;
  throw new Problem(
    `${project.runner} would not run a test beside ${source}, nor in a folder of tests. Let it find files that end in .test.${isTyped ? 'ts' : 'js'}. It said:\n${quote(listed)}`,
  );
}

/** Runs one test. Gives the environment to ask for, if the project's own has no document and one is installed. */
export async function findEnvironment(
  project: Project,
  runner: Runner,
  scratch: Scratch,
  file: string,
  dialect: Dialect,
): Promise<string | undefined> {
  const log = scratch.newLog();
  scratch.create(file, probeFile(dialect, log));
  const output = await runner.run().output;
  scratch.remove(file);
  const [note] = readNotes(log);
  if (note?.kind !== 'probe')
    throw new Problem(
      `${project.runner} could not run a test that imports jooks. Mend that first. It said:\n${quote(output)}`,
    );
  const installed = Object.entries(ENVIRONMENTS[project.runner]).find(([, name]) => findPackage(name, project.root));
  return note.hasDocument ? undefined : installed?.[0];
}
