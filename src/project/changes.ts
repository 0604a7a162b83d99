// The files that differ from where this branch left another, as git tells it.
import { cpSync, existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { git, gitWith } from '../files/git';
import { readText } from './packages';
import { Problem } from './problem';
import type { Scratch } from './scratch';

/** A file that is not as it was. */
export interface Change {
  /** Undefined if it has been removed, and if it is new. */
  now?: string;
  before?: string;
  /** The repository that has it, and the commit to compare with. */
  top: string;
  commit: string;
}

const SUBMODULE_MODE = '160000';

const namesIn = (output: string): string[] => output.split('\0').filter(Boolean);

function topOf(target: string, asker: string): string {
  const folder = statSync(target).isDirectory() ? target : path.dirname(target);
  const top = git(folder, 'rev-parse', '--show-toplevel')?.replace(/\n$/, '');
  if (top) return realpathSync(top);
  if (git('.', '--version') === undefined) throw new Problem(`${asker} needs git, which is not installed.`);
  throw new Problem(
    `${asker} needs a repository, and git finds none that it trusts at ${path.resolve(folder)}. Run it in a clone, or check: git status.`,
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

export class Changes {
  /** A real path, as all of these are. */
  readonly top: string;
  readonly all: Change[] = [];
  /** Every file that git has in the working copy, in a submodule too. */
  readonly tracked = new Set<string>();
  private readonly files: Set<string | undefined>;

  /** `asker` is the flag or the command that a message names. */
  constructor(
    paths: string[],
    readonly ref: string,
    asker: string,
    private readonly scratch: Scratch,
  ) {
    const [top, other] = new Set(paths.map((each) => topOf(each, asker)));
    if (other) throw new Problem(`${asker} takes one repository, and got ${top} and ${other}. Run it for each.`);
    this.top = top!;
    this.read(this.top, mergeBase(this.top, ref));
    this.files = new Set(this.all.flatMap(({ now, before }) => [now, before]));
  }

  has(file: string): boolean {
    return this.files.has(existsSync(file) ? realpathSync(file) : file);
  }

  hasAnyIn(folder: string): boolean {
    return [...this.files].some((file) => file?.startsWith(folder + path.sep));
  }

  /** Where that file was. Undefined if it is new. */
  formerPathOf(file: string): string | undefined {
    const change = this.all.find(({ now }) => now === file);
    return change ? change.before : file;
  }

  /** The numbers of the lines that are new in a changed file. */
  linesOf(file: string): number[] {
    const { before, top, commit } = this.all.find(({ now }) => now === file)!;
    if (!before)
      return readText(file)
        .trimEnd()
        .split('\n')
        .map((_, index) => index + 1);
    const patch = this.diff(
      top,
      '--unified=0',
      '--inter-hunk-context=0',
      '--text',
      '--no-textconv',
      commit,
      '--',
      before,
      file,
    );
    return [...patch.matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))? @@/gm)].flatMap(([, start, length = '1']) =>
      Array.from({ length: Number(length) }, (_, index) => Number(start) + index),
    );
  }

  /** `git diff` would write what it learns of files' times into the index, so it is given a copy. */
  private diff(top: string, ...args: string[]): string {
    const index = path.resolve(top, git(top, 'rev-parse', '--git-path', 'index')!.trim());
    const copy = `${this.scratch.newFile()}.index`;
    // Git looks into each file that is no older than its index.
    if (existsSync(index)) cpSync(index, copy, { preserveTimestamps: true });
    const plain = ['diff', '--no-ext-diff', '--no-color', '--no-relative', '--find-renames', ...args];
    const output = gitWith({ GIT_INDEX_FILE: copy }, top, [
      '-c',
      'core.splitIndex=false',
      '--literal-pathspecs',
      ...plain,
    ]);
    if (!output) throw new Problem(`git could not list the changes in ${top}. Check: git diff ${this.ref}.`);
    return String(output);
  }

  private read(top: string, commit: string): void {
    const at = (name: string): string => path.join(top, name);
    for (const name of namesIn(git(top, 'ls-files', '-z', '--recurse-submodules') ?? '')) this.tracked.add(at(name));
    const fields = namesIn(this.diff(top, '--raw', '-z', '--no-abbrev', '--ignore-submodules=none', commit, '--'));
    while (fields.length) {
      const [, oldMode, newMode, oldId, , status] = fields.shift()!.split(/[: ]/);
      const before = at(fields.shift()!);
      const now = status!.startsWith('R') ? at(fields.shift()!) : before;
      const isSubmodule = oldMode === SUBMODULE_MODE && newMode === SUBMODULE_MODE;
      if (isSubmodule && existsSync(path.join(now, '.git'))) this.read(now, oldId!);
      else if (![oldMode, newMode].includes(SUBMODULE_MODE))
        this.all.push({
          now: status === 'D' ? undefined : now,
          before: status === 'A' ? undefined : before,
          top,
          commit,
        });
      else this.addAllIn(now, top, commit);
    }
    for (const name of namesIn(git(top, 'ls-files', '--others', '--exclude-standard', '-z') ?? ''))
      this.all.push({ now: path.resolve(at(name)), top, commit });
  }

  /** For a submodule that is new. */
  private addAllIn(folder: string, top: string, commit: string): void {
    for (const now of this.tracked) if (now.startsWith(folder + path.sep)) this.all.push({ now, top, commit });
  }
}

/** The bytes that a checkout would have given it. */
export function formerBytesOf({ before, top, commit }: Change): Buffer {
  const name = path.relative(top, before!).replaceAll(path.sep, '/');
  const bytes = gitWith({}, top, ['cat-file', '--filters', `${commit}:${name}`]);
  if (!bytes) throw new Problem(`git could not read ${name} as it was in ${commit}. Fetch that commit.`);
  return bytes;
}
