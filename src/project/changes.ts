// For `--since`: the files that differ from where this branch left another, as git tells it.
import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { git } from '../files/git';
import { Problem } from './problem';

function topOf(target: string): string {
  const folder = statSync(target).isDirectory() ? target : path.dirname(target);
  const top = git(folder, 'rev-parse', '--show-toplevel')?.replace(/\n$/, '');
  if (top) return realpathSync(top);
  if (git('.', '--version') === undefined) throw new Problem('--since needs git, which is not installed.');
  throw new Problem(
    `--since needs a repository, and git finds none that it trusts at ${path.resolve(folder)}. Scan without --since, or check: git status.`,
  );
}

function mergeBase(top: string, ref: string): string {
  const isShallow = git(top, 'rev-parse', '--is-shallow-repository')?.trim() === 'true';
  const deepen = ' This clone is shallow: run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0".';
  const commit = git(top, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`)?.trim();
  if (!commit)
    throw new Problem(
      `git knows no branch, tag or commit "${ref}" in ${top}.${isShallow ? deepen : ' Correct it, or fetch it.'}`,
    );
  const base = git(top, 'merge-base', commit, 'HEAD')?.trim();
  if (base) return base;
  throw new Problem(
    `HEAD and "${ref}" have no commit in common.${isShallow ? deepen : ' Name the branch that this one came from.'}`,
  );
}

function changedIn(top: string, ref: string): string[] {
  // A renamed file counts under both its names.
  const tracked = git(top, 'diff', '--name-only', '--no-renames', '--no-relative', '-z', mergeBase(top, ref), '--');
  const untracked = git(top, 'ls-files', '--others', '--exclude-standard', '-z');
  if (tracked === undefined || untracked === undefined)
    throw new Problem(`git could not list the changes in ${top}. Check: git diff ${ref}.`);
  return (tracked + untracked)
    .split('\0')
    .filter(Boolean)
    .map((name) => path.join(top, name));
}

export class Changes {
  /** Real paths. A submodule or a nested repository that has changed is listed as its folder. */
  private readonly files: string[];

  constructor(paths: string[], ref: string) {
    this.files = [...new Set(paths.map(topOf))].flatMap((top) => changedIn(top, ref)).map((file) => path.resolve(file));
  }

  get isEmpty(): boolean {
    return !this.files.length;
  }

  has(file: string): boolean {
    const real = existsSync(file) ? realpathSync(file) : file;
    return this.files.some((each) => each === real || real.startsWith(each + path.sep));
  }

  hasAnyIn(folder: string): boolean {
    const real = realpathSync(folder);
    return this.files.some((each) => each.startsWith(real + path.sep));
  }

  /** For an import that TypeScript cannot follow, as to a style sheet or to a file that has been removed. */
  mayBeNamedBy(specifier: string): boolean {
    const stemOf = (name: string): string => path.parse(name.replace(/[\\/]index\.\w+$/, '')).name;
    return this.files.some((each) => stemOf(each) === stemOf(specifier));
  }
}
