// Where the runner looks for the tests of a folder, and in which of its projects. That is learnt by asking it about
// paths, not from its configuration.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Launcher } from './launcher';
import type { RunnersProject } from './runner';

/** A folder's sources in one language. */
export interface Sources {
  folder: string;
  isTyped: boolean;
}

interface Candidate extends Sources {
  /** Such as `test.ts`. */
  ending: string;
}

/** Where the tests of some sources go. */
export interface Layout extends Candidate {
  project: RunnersProject;
}

const EXTENSIONS = { typed: ['ts', 'tsx'], plain: ['js', 'jsx', 'mjs'] };

export const testPath = ({ folder, ending }: Candidate, name: string): string => path.join(folder, `${name}.${ending}`);

function sharedFolders(root: string): string[] {
  const shared = ['__tests__', 'test', 'tests', 'spec', 'src']
    .map((name) => path.join(root, name))
    .filter((folder) => existsSync(folder));
  const below = shared.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && /^(unit|__tests__|tests?)$/.test(entry.name))
      .map(({ name }) => path.join(folder, name)),
  );
  return [...shared, ...below];
}

/** The best first. */
function candidates(sources: Sources, shared: string[], root: string): Candidate[] {
  const folders = [
    sources.folder,
    ...shared,
    path.join(sources.folder, '__tests__'),
    path.join(root, 'test'),
    path.join(root, 'tests'),
  ];
  return [...new Set([sources.isTyped, true])].flatMap((isTyped) => {
    const endings = ['test', 'spec'].flatMap((kind) =>
      EXTENSIONS[isTyped ? 'typed' : 'plain'].map((each) => `${kind}.${each}`),
    );
    return folders.flatMap((folder) => endings.map((ending) => ({ folder, isTyped, ending })));
  });
}

/** For each of `all`, a layout in each project that would run its tests. Also what the runner printed. */
export async function findLayouts(
  launcher: Launcher,
  all: Sources[],
): Promise<{ layouts: Layout[][]; output: string }> {
  const { root, command } = launcher;
  const shared = sharedFolders(root);
  const fileOf = (candidate: Candidate): string => testPath(candidate, 'useThing.scan');
  const tried = all.map((sources) => candidates(sources, shared, root));
  const { listed, output } = await command.runner.list(launcher, [...new Set(tried.flat().map(fileOf))]);
  const projects = new Map<string, RunnersProject[]>();
  for (const { file, project } of listed.sort((a, b) => a.project.name.localeCompare(b.project.name, 'en')))
    projects.set(file, [...(projects.get(file) ?? []), project]);
  const layouts = tried.map((own) => {
    const found = own.flatMap((candidate) =>
      (projects.get(fileOf(candidate)) ?? []).map((project) => ({ ...candidate, project })),
    );
    // A project that takes its own folder is the one that it is written for.
    const beside = found.filter(({ folder }) => folder === own[0]!.folder);
    return (beside.length ? beside : found).filter(
      (layout, _, some) => layout === some.find(({ project }) => project.id === layout.project.id),
    );
  });
  return { layouts, output };
}
