import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** What git prints. Undefined if it fails, or is not installed. */
export function git(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

/** The files and folders below `folder` that git ignores. Undefined if git cannot tell, or ignores that very folder. */
export function ignoredByGit(folder: string): Set<string> | undefined {
  if (git(folder, 'check-ignore', '--no-index', '.') !== undefined) return undefined;
  const listed = git(folder, 'ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory');
  if (listed === undefined) return undefined;
  return new Set(
    listed
      .split('\0')
      .slice(0, -1)
      .map((name) => path.resolve(folder, name)),
  );
}
