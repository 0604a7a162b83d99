// The repository as it was at the merge base, in a folder of our own. It is made from the working copy and from what git
// reads out, so that nothing of the user's is touched, and what git ignores is there too.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { formerBytesOf, type Changes } from './changes';
import { isScript } from './imports';
import { foldersUpFrom, readManifest } from './packages';
import type { Scratch } from './scratch';

/** The same path each time, where it is free, so that Jest's cache of transformed files serves. */
function newFolder(top: string): string {
  const prefix = path.join(fs.realpathSync(tmpdir()), 'jooks-base-');
  const usual = prefix + createHash('sha256').update(top).digest('hex').slice(0, 8);
  try {
    fs.mkdirSync(usual, { mode: 0o700 });
    return usual;
  } catch {
    return fs.mkdtempSync(prefix);
  }
}

const link = (target: string, at: string): void => fs.symlinkSync(target, at, 'junction');

function declaredIn(folder: string): Record<string, string | undefined> {
  const { dependencies, devDependencies } = readManifest(folder);
  return { ...dependencies, ...devDependencies };
}

export class MergeBase {
  private readonly folder: string;
  /**
   * A link would lead a script's imports back into the working copy, and give an image or a CSS module another URL or hash.
   * So each folder that has a script or an imported file is copied.
   */
  private readonly copied = new Set<string>();

  /** `kept` is there even if it is new. */
  constructor(
    private readonly changes: Changes,
    scratch: Scratch,
    private readonly kept: string | undefined,
    imported: string[],
  ) {
    const { top, tracked, all } = changes;
    this.folder = newFolder(top);
    scratch.note('tree', this.folder);
    const changed = all.map(({ now, before }) => (before ?? now)!);
    const files = [...[...tracked].filter(isScript), ...imported, ...changed, kept ?? top];
    for (const file of files) for (const folder of foldersUpFrom(path.dirname(file))) this.copied.add(folder);
    this.copy(top);
    for (const above of foldersUpFrom(path.dirname(top))) this.linkPackages(path.join(above, 'node_modules'));
    for (const change of all.filter(({ before }) => before)) this.write(change.before!, formerBytesOf(change));
  }

  /** Where a path of the working copy's is in it. */
  pathOf(file: string): string {
    return path.join(this.folder, file.replace(':', ''));
  }

  /** With each of its paths as that of the working copy. */
  inUsersTerms(text: string): string {
    return text.replaceAll(path.relative('.', this.pathOf(process.cwd())) + path.sep, '').replaceAll(this.folder, '');
  }

  /** The packages that it declares otherwise than the working copy does, for code in that folder. */
  differingPackages(folder: string): string[] {
    return [...foldersUpFrom(folder)]
      .filter((each) => this.changes.has(path.join(each, 'package.json')))
      .flatMap((each) => {
        const [before, now] = [declaredIn(this.pathOf(each)), declaredIn(each)];
        return Object.keys(before).filter((name) => before[name] !== now[name]);
      });
  }

  private write(file: string, bytes: Buffer): void {
    const target = this.pathOf(file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    // Were it a link, writing would go through to the working copy.
    fs.rmSync(target, { force: true });
    fs.writeFileSync(target, bytes);
  }

  private copy(folder: string): void {
    const { changes } = this;
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const from = path.join(folder, entry.name);
      const to = this.pathOf(from);
      if (entry.name === 'node_modules') this.linkPackages(from);
      else if (entry.name === '.git' || (changes.has(from) && from !== this.kept && !entry.isSymbolicLink())) continue;
      else if (entry.isDirectory() && this.copied.has(from)) this.copy(from);
      // What was a folder then is made anew, so that nothing is written through a link.
      else if (this.copied.has(from)) continue;
      else if (!entry.isFile()) link(this.targetOf(from), to);
      else fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
    }
  }

  /** A link within the repository, as to a package of a monorepo, leads to the copy. */
  private targetOf(file: string): string {
    const real = fs.existsSync(file) ? fs.realpathSync(file) : file;
    const isCopied = real.startsWith(this.changes.top + path.sep) && !real.split(path.sep).includes('node_modules');
    return real !== file && isCopied ? this.pathOf(real) : real;
  }

  /** One by one, which also keeps the runner's caches out of the project's node_modules. */
  private linkPackages(folder: string): void {
    if (!fs.existsSync(folder)) return;
    fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const name of fs.readdirSync(folder).filter((each) => !/^\.(cache|vite)/.test(each))) {
      const from = path.join(folder, name);
      if (name.startsWith('@')) this.linkPackages(from);
      else link(this.targetOf(from), this.pathOf(from));
    }
  }
}
