// What git would ignore, from the ignore files. For a folder in which git itself cannot answer.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { git } from './git';
import { decode } from './text-file';

/** The patterns of each ignore file that applies, with the folder that they start from. The strongest comes first. */
export type Rules = Array<{ folder: string; patterns: Ignore }>;

export const isRepository = (folder: string): boolean => existsSync(path.join(folder, '.git'));

function withFile(rules: Rules, folder: string, file: string): Rules {
  try {
    const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(decode(readFileSync(file)).text);
    return [{ folder, patterns }, ...rules];
  } catch {
    return rules;
  }
}

export const withRulesIn = (rules: Rules, folder: string): Rules =>
  withFile(rules, folder, path.join(folder, '.gitignore'));

export function isIgnored(rules: Rules, file: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(
      path.relative(folder, file).replaceAll(path.sep, '/') + (isFolder ? '/' : ''),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

function usersIgnoreFile(cwd: string): string {
  const configured = git(cwd, 'config', '--path', 'core.excludesFile')?.trim();
  return configured ?? path.join(process.env.XDG_CONFIG_HOME ?? path.join(homedir(), '.config'), 'git/ignore');
}

/** The rules from above a folder that the user has named. If they ignore that very folder, they are dropped. */
export function rulesAbove(named: string): Rules {
  const folders = [named];
  while (!isRepository(folders[0]!) && path.dirname(folders[0]!) !== folders[0])
    folders.unshift(path.dirname(folders[0]!));
  const top = folders[0]!;
  let rules: Rules = [];
  if (isRepository(top))
    for (const file of [usersIgnoreFile(top), path.join(top, '.git/info/exclude')]) rules = withFile(rules, top, file);
  // Outside a repository, the project begins at the working directory.
  const inProject = isRepository(top) ? folders : folders.filter((each) => !path.relative('.', each).startsWith('..'));
  for (const folder of inProject.slice(0, -1)) rules = withRulesIn(rules, folder);
  return named !== top && isIgnored(rules, named, true) ? [] : rules;
}
