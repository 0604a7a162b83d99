// The files that may export hooks, in groups that share a runner and a configuration.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { sourceFiles } from '../files/walk';
import { mayExportComponents } from '../harness/reading/components';
import { hookNamesIn, isNamedForAHook, mayExportHooks } from '../harness/guess/hooks';
import { loadConfigs, type Configs } from '../project/configs';
import { findPackage, readText } from '../project/packages';
import { Problem } from '../project/problem';
import { Projects, type Project } from '../project/project';
import type { Scratch } from '../project/scratch';
import { groupBy } from './group-by';

export interface SourceGroup {
  project: Project;
  configs: Configs;
  config: string | undefined;
  files: string[];
}

/** Is told of a file that cannot be scanned. */
export type OnUnreadable = (file: string, reason: string) => void;

const NOT_THE_PRODUCT = /\.(test|spec|stories|d)\.[cm]?[jt]sx?$|(^|[\\/])__(tests|mocks)__[\\/]/;

export const isOfTheProduct = (file: string): boolean => !NOT_THE_PRODUCT.test(path.relative('.', file));

function leadsToOtherHooks(link: string, scanned: string[]): boolean {
  if (!existsSync(link)) return false;
  for (const { file: bytes, error } of sourceFiles([link])) {
    const file = String(bytes);
    if (!error && !scanned.includes(file) && isOfTheProduct(file) && hookNamesIn(readText(file)).length) return true;
  }
  return false;
}

function candidateFiles(paths: string[], components: boolean | 'all', onUnreadable: OnUnreadable): string[] {
  const named = new Set(paths.map((each) => path.resolve(each)));
  const files: string[] = [];
  const links: string[] = [];
  for (const { file: bytes, error } of sourceFiles(paths, (link) => links.push(String(link)))) {
    const file = String(bytes);
    try {
      if (error) throw error;
      const isWanted = named.has(file) || isOfTheProduct(file);
      const text = isWanted ? readText(file) : '';
      const mayHaveComponents =
        (components === 'all' && /<\/|\/>/.test(text)) || (components && mayExportComponents(text));
      if (!isWanted || !(mayExportHooks(path.relative('.', file), text) || mayHaveComponents)) continue;
      const extension = path.extname(file);
      if (extension === extension.toLowerCase()) files.push(file);
      else
        onUnreadable(
          file,
          `TypeScript reads no file that ends in ${extension}. Rename it to end in ${extension.toLowerCase()}.`,
        );
    } catch (cause) {
      onUnreadable(file, `It cannot be read: ${(cause as Error).message}.`);
    }
  }
  for (const link of links.filter((each) => leadsToOtherHooks(each, files)))
    onUnreadable(
      link,
      'It is a link to hooks outside the scanned folders, and links are not followed. Name it on the command line.',
    );
  // The order in which they were given must not matter.
  return files.sort();
}

/** What is wrong with a package or a configuration that has no hook is no concern of the scan's. */
export function throwIfItMatters(error: unknown, files: string[], components: boolean): void {
  const matters = (file: string): boolean =>
    hookNamesIn(readText(file)).length > 0 ||
    isNamedForAHook(file) ||
    (components && mayExportHooks(path.basename(file), readText(file)));
  if (!(error instanceof Problem) || files.some(matters)) throw error;
}

export async function sourceGroups(
  paths: string[],
  components: boolean | 'all',
  scratch: Scratch,
  onUnreadable: OnUnreadable,
): Promise<SourceGroup[]> {
  const loaded = new Map<string | undefined, Configs>();
  const projects = new Projects();
  const singles: SourceGroup[] = [];
  for (const files of groupBy(candidateFiles(paths, components, onUnreadable), path.dirname)) {
    const folder = path.dirname(files[0]);
    try {
      const project = projects.of(folder);
      const typescript = findPackage('typescript', folder);
      const configs = loaded.get(typescript) ?? (await loadConfigs(folder, scratch));
      loaded.set(typescript, configs);
      singles.push(...files.map((file) => ({ project, configs, config: configs.of(file), files: [file] })));
    } catch (error) {
      throwIfItMatters(error, files, !!components);
    }
  }
  const groups = groupBy(singles, ({ project, config }) => [project.root, config]);
  return groups.map((alike) => ({ ...alike[0], files: alike.flatMap(({ files }) => files) }));
}
