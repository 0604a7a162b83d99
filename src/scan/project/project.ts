// The tools that a file's own package has. In a monorepo each package may have others.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { decode } from '../../files/text-file';
import { Problem } from './problem';

export type RunnerName = 'jest' | 'vitest';

export interface Project {
  /** Where the runner is started. */
  root: string;
  runner: RunnerName;
}

export const readText = (file: string): string => decode(readFileSync(file)).text.replace(/^\ufeff/, '');

export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  if (path.dirname(folder) !== folder) yield* foldersUpFrom(path.dirname(folder));
}

export function readManifest(folder: string): Record<string, unknown> {
  try {
    return JSON.parse(readText(path.join(folder, 'package.json'))) as Record<string, unknown>;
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

export const requireFrom = (folder: string): NodeJS.Require => createRequire(path.join(folder, 'package.json'));

/** A script or a configuration says more than a dependency, which may be left over from a move. */
function runnerOf(folder: string): RunnerName | undefined {
  const { scripts, jest, dependencies, devDependencies } = readManifest(folder) as Record<
    string,
    Record<string, string> | undefined
  >;
  const files = readdirSync(folder);
  const signs: Array<(name: RunnerName) => unknown> = [
    (name) => new RegExp(`\\b${name}\\b`).test(scripts?.test ?? ''),
    (name) => files.some((file) => file.startsWith(`${name}.config.`)) || (name === 'jest' && jest),
    (name) => devDependencies?.[name] ?? dependencies?.[name],
  ];
  return signs.flatMap((sign) =>
    (['vitest', 'jest'] as const).filter((name) => sign(name) && findPackage(name, folder)),
  )[0];
}

export function projectOf(folder: string): Project {
  const folders = [...foldersUpFrom(folder)];
  for (const root of folders) {
    const runner = runnerOf(root);
    if (runner) return { root, runner };
  }
  const root = folders.find((each) => existsSync(path.join(each, 'package.json')));
  const runner = root && (['vitest', 'jest'] as const).find((name) => findPackage(name, root));
  if (runner) return { root, runner };
  throw new Problem(
    `Neither Jest nor Vitest is installed for ${folder}. Install one: npm install --save-dev vitest jsdom.`,
  );
}

/** The tsconfig.json or jsconfig.json that applies in a folder. One that only lists others stands for the first. */
export function configOf(folder: string): string | undefined {
  const candidates = [...foldersUpFrom(folder)].flatMap((each) =>
    ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(each, name)),
  );
  const config = candidates.find((file) => existsSync(file));
  const text = config ? readText(config) : '';
  const [, first] = (/"files"\s*:\s*\[\s*\]/.test(text) && /"references"[^]*?"path"\s*:\s*"([^"]+)"/.exec(text)) || [];
  const referenced =
    first && path.resolve(path.dirname(config!), first, first.endsWith('.json') ? '' : 'tsconfig.json');
  return referenced && existsSync(referenced) ? referenced : config;
}
