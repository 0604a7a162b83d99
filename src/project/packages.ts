import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { decode } from '../files/text-file';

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

export function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readText(path.join(folder, 'package.json'))) as Manifest;
  } catch {
    return {};
  }
}

/** The folder of a package that code in `folder` can import. */
export function findPackage(name: string, folder: string): string | undefined {
  return [...foldersUpFrom(folder)]
    .map((each) => path.join(each, 'node_modules', name))
    .find((each) => existsSync(path.join(each, 'package.json')));
}

export function versionOf(name: string, folder: string): string | undefined {
  const installed = findPackage(name, folder);
  return installed && readManifest(installed).version;
}

export const requireFrom = (folder: string): NodeJS.Require => createRequire(path.join(folder, 'package.json'));

/** Whether the nearest package.json says `"type": "module"`. */
export function isModulePackage(folder: string): boolean {
  return [...foldersUpFrom(folder)].map(readManifest).find((each) => Object.keys(each).length)?.type === 'module';
}
