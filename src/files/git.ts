import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Git sets these for a hook. They are right only in the folder where that starts. */
const OF_A_HOOK = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/;

/** What git prints. Undefined if it fails, or is not installed. */
export function gitWith(variables: object, cwd: string, args: string[]): Buffer | undefined {
  const inherited = Object.entries(process.env).filter(([name]) => !OF_A_HOOK.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: '0', ...variables };
  const { status, stdout } = spawnSync('git', args, { cwd, env, maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

export const git = (cwd: string, ...args: string[]): string | undefined => gitWith({}, cwd, args)?.toString();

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
