// Hands new tests to the project's own lint fixer, which knows how it wants its imports and the rest.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom, readManifest } from '../../project/packages';
import { programOf } from '../../project/project';

const MOST_MINUTES = 5;
const FILES_AT_ONCE = 200;

const FIXERS = [
  { command: 'eslint', config: /^(eslint\.config\.|\.eslintrc)/, field: 'eslintConfig', args: ['--fix'] },
  { command: 'biome', config: /^biome\.jsonc?$/, args: ['check', '--write'] },
  // That rule's fix renames `it`, but not its import.
  { command: 'oxlint', config: /^\.oxlintrc/, args: ['--fix', '--allow=consistent-test-it'] },
];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder above the project may not be ours to list.
    return [];
  }
}

/** A fixer that is installed but not configured is not the project's. What it cannot fix is left for a person. */
export function fixLint(files: string[]): void {
  for (const { command, config, field, args } of FIXERS) {
    const isConfigured = (folder: string): boolean =>
      namesIn(folder).some((name) => config.test(name)) || (!!field && field in readManifest(folder));
    const homes = files.map((file) => [...foldersUpFrom(path.dirname(file))].find(isConfigured));
    for (const cwd of new Set(homes)) {
      const own = files.filter((_, index) => homes[index] === cwd);
      const program = cwd && programOf(command, path.dirname(own[0]!));
      for (let at = 0; program && at < own.length; at += FILES_AT_ONCE) {
        const words = [program, ...args, ...own.slice(at, at + FILES_AT_ONCE)];
        spawnSync(process.execPath, words, { cwd, stdio: 'ignore', timeout: MOST_MINUTES * 60_000 });
      }
    }
  }
}
