import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { decode } from '../files/text-file';
import { Problem } from './problem';

export interface Manifest {
  version?: string;
  type?: string;
  bin?: string | Record<string, string>;
  exports?: object;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  jest?: object;
}

export const readText = (file: string): string => decode(readFileSync(file)).text.replace(/^\ufeff/, '');

export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  if (path.dirname(folder) !== folder) yield* foldersUpFrom(path.dirname(folder));
}

/** Empty if the folder has none. */
export function readManifest(folder: string): Manifest {
  const file = path.join(folder, 'package.json');
  if (!existsSync(file)) return {};
  try {
    return Object(JSON.parse(readText(file))) as Manifest;
  } catch (error) {
    throw new Problem(`${file} cannot be read: ${(error as Error).message}. Mend it.`);
  }
}

/** The folder of a package that code in `folder` can import. */
export function findPackage(name: string, folder: string): string | undefined {
  return [...foldersUpFrom(folder)]
    .map((each) => path.join(each, 'node_modules', name))
    .find((each) => existsSync(path.join(each, 'package.json')));
}

/** The nearest that has a package.json. */
export const packageFolderOf = (folder: string): string | undefined =>
  [...foldersUpFrom(folder)].find((each) => existsSync(path.join(each, 'package.json')));

export function versionOf(name: string, folder: string): string | undefined {
  const installed = findPackage(name, folder);
  return installed && readManifest(installed).version;
}

export const requireFrom = (folder: string): NodeJS.Require => createRequire(path.join(folder, 'package.json'));

/** Whether the nearest package.json says `"type": "module"`. */
export function isModulePackage(folder: string): boolean {
  return [...foldersUpFrom(folder)].map(readManifest).find((each) => Object.keys(each).length)?.type === 'module';
}

/** Those whose command has another name. */
const PACKAGES: Record<string, string | undefined> = { craco: '@craco/craco', biome: '@biomejs/biome' };

/** The file that a package's command runs. */
export function programOf(command: string, root: string): string | undefined {
  const folder = findPackage(PACKAGES[command] ?? command, root);
  const { bin = '' } = folder ? readManifest(folder) : {};
  return folder && path.join(folder, typeof bin === 'string' ? bin : (bin[command] ?? ''));
}
