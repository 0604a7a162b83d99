// Hands new tests to the project's own lint fixer, which knows how it wants its imports and the rest.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { foldersUpFrom, programOf, readManifest } from '../../project/packages';
import type { Scratch } from '../../project/scratch';
import { parentsOf, parseSource } from '../../source/parse';

const MOST_MINUTES = 5;
const FILES_AT_ONCE = 200;

/** Each is given a file of our own. Without that, ESLint would delete the project's cache. */
const FIXERS = [
  {
    command: 'eslint',
    config: /^(eslint\.config\.|\.eslintrc)/,
    field: 'eslintConfig',
    args: (own: string) => ['--fix', '--cache-location', own],
  },
  { command: 'biome', config: /^\.?biome\.jsonc?$/, args: () => ['check', '--write'] },
  { command: 'oxlint', config: /^\.oxlintrc/, args: () => ['--fix'] },
];

/** The names that a file calls, or calls a method of, and does not declare. */
function undeclaredIn(text: string, file: string): string[] {
  const names = { called: new Set<string>(), declared: new Set<string>() };
  for (const node of parentsOf(parseSource(text, file)).keys()) {
    const callee = node.type === 'CallExpression' ? node.callee : undefined;
    const called = callee?.type === 'MemberExpression' ? callee.object : callee;
    const declared =
      'local' in node ? node.local : node.type === 'ObjectProperty' ? node.value : 'id' in node ? node.id : undefined;
    if (called?.type === 'Identifier') names.called.add(called.name);
    if (declared?.type === 'Identifier') names.declared.add(declared.name);
  }
  return [...names.called].filter((name) => !names.declared.has(name));
}

/** A fix may take out an import, or rename a call but not its import, which only a project with globals gets away with. */
function undoIfBroken(file: string, before: string): void {
  try {
    const known = undeclaredIn(before, file);
    const isAmongGlobals = (name: string): boolean => known.includes(name) || (known.includes('it') && name === 'test');
    if (undeclaredIn(readFileSync(file, 'utf8'), file).every(isAmongGlobals)) return;
  } catch {
    // It does not even parse.
  }
  writeFileSync(file, before);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder above the project may not be ours to list.
    return [];
  }
}

/** A fixer that is installed but not configured is not the project's. What it cannot fix is left for a person. */
export function fixLint(files: string[], scratch: Scratch): void {
  for (const { command, config, field, args } of FIXERS) {
    const isConfigured = (folder: string): boolean =>
      namesIn(folder).some((name) => config.test(name)) || (!!field && field in readManifest(folder));
    const homes = files.map((file) => [...foldersUpFrom(path.dirname(file))].find(isConfigured));
    for (const cwd of new Set(homes)) {
      const own = files.filter((_, index) => homes[index] === cwd);
      const program = cwd && programOf(command, path.dirname(own[0]!));
      for (let at = 0; program && at < own.length; at += FILES_AT_ONCE) {
        const some = own.slice(at, at + FILES_AT_ONCE);
        const texts = some.map((file) => readFileSync(file, 'utf8'));
        spawnSync(process.execPath, [program, ...args(scratch.newFile()), ...some], {
          cwd,
          stdio: 'ignore',
          timeout: MOST_MINUTES * 60_000,
        });
        some.forEach((file, index) => undoIfBroken(file, texts[index]!));
      }
    }
  }
}
