// Where the runner looks for the tests of a folder, and in which of its projects. That is learnt by asking it about
// empty files, not from its configuration.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Launcher } from './launcher';
import type { Listed } from './runner';

/** Where the tests of some sources go. */
export interface Layout extends Pick<Listed, 'project' | 'selection'> {
  folder: string;
  /** Such as `test.ts`. */
  ending: string;
}

/** A folder's sources in one language. */
export interface Sources {
  folder: string;
  isTyped: boolean;
}

type Candidate = Pick<Layout, 'folder' | 'ending'>;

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
function candidates({ folder, isTyped }: Sources, root: string): Candidate[] {
  const folders = [
    folder,
    ...sharedFolders(root),
    path.join(folder, '__tests__'),
    path.join(root, 'test'),
    path.join(root, 'tests'),
  ];
  const extensions = isTyped ? ['ts', 'tsx'] : ['js', 'jsx', 'mjs'];
  const endings = ['test', 'spec'].flatMap((kind) => extensions.map((extension) => `${kind}.${extension}`));
  return folders.flatMap((each) => endings.map((ending) => ({ folder: each, ending })));
}

/** For each of `all`, a layout in each project that would run its tests. Also what the runner last printed. */
export async function findLayouts(
  launcher: Launcher,
  all: Sources[],
): Promise<{ layouts: Layout[][]; output: string }> {
  const { scratch, root } = launcher;
  const fileOf = (candidate: Candidate): string => testPath(candidate, `${scratch.token}-`);
  const layouts: Layout[][] = all.map(() => []);
  let output = '';
  // Most projects take the first candidate, which spares making all the others.
  for (const count of [1, Infinity]) {
    const tried = all.map((sources, index) =>
      layouts[index]!.length ? [] : candidates(sources, root).slice(0, count),
    );
    const files = new Set(tried.flat().map(fileOf));
    if (!files.size) break;
    for (const file of files) scratch.create(file, '');
    const listing = await launcher.command.runner.list(launcher);
    for (const file of files) scratch.remove(file);
    output = listing.output;
    const listed = listing.listed.sort((a, b) => a.project.localeCompare(b.project, 'en'));
    tried.forEach((own, index) => {
      for (const candidate of own) {
        for (const { project, selection } of listed.filter(({ file }) => path.resolve(file) === fileOf(candidate)))
          if (!layouts[index]!.some((known) => known.project === project))
            layouts[index]!.push({ ...candidate, project, selection });
      }
    });
  }
  return { layouts, output };
}
