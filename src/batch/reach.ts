// Which of a project's files a change can reach: those that load it, however indirectly.
import path from 'node:path';
import type { Changes } from '../project/changes';
import { isScript, type ImportGraph } from '../project/imports';
import { Launcher } from '../project/launcher';
import { packageFolderOf } from '../project/packages';
import type { Project } from '../project/project';
import type { Scratch } from '../project/scratch';
import { StartProblem } from './probe';

/** Of a file beside package.json that may set up the runner, the compiler or the packages. */
const SETTING = /\.(json|ya?ml|lockb?)$|^\.env|rc$/;

export async function traceProject(
  { root, commands }: Project,
  entries: string[],
  scratch: Scratch,
): Promise<ImportGraph> {
  let first: StartProblem | undefined;
  for (const command of commands) {
    const launcher = new Launcher(root, command, scratch);
    const { graph, output } = await command.runner.trace(launcher, entries);
    if (graph) return graph;
    first ??= new StartProblem(launcher, 'did not say what your files import', output);
  }
  throw first!;
}

export class Reach {
  /** The files whose imports could not be followed. Any change is taken to reach them. */
  readonly untraced = new Set<string>();
  /** What every hook runs with. */
  private readonly shared: string[];
  private readonly isChanged = new Map<string, boolean>();

  /** With `skipsChildren`, a child that is only rendered is no part of its parent. */
  constructor(
    private readonly root: string,
    private readonly graph: ImportGraph,
    private readonly changes: Changes,
    wrapper: string | undefined,
    private readonly skipsChildren: boolean,
  ) {
    this.shared = this.loadedBy([...graph.setUp, ...(wrapper ? [wrapper] : [])], false);
  }

  /** One that the runner never loads, such as a file of types, cannot be ruled out. */
  has(file: string): boolean {
    const loaded = [...this.loadedBy([file], this.skipsChildren), ...this.shared];
    return !this.graph.imports[file] || loaded.some((each) => this.mayDiffer(each));
  }

  /** Whether any file that was traced loads this one. */
  loads(file: string): boolean {
    return file in this.graph.imports;
  }

  /** The files in git that any traced file imports, or may. */
  get imported(): string[] {
    const all = Object.values(this.graph.imports);
    const [files, folders] = [new Set(all.flatMap((each) => each.files)), all.flatMap((each) => each.folders)];
    return [...this.changes.tracked].filter(
      (file) => files.has(file) || folders.some((folder) => file.startsWith(folder + path.sep)),
    );
  }

  /** Those that it or the wrapper imports. */
  packagesOf(file: string): Set<string> {
    return new Set(this.allLoadedBy(file).flatMap((each) => this.graph.imports[each]?.packages ?? []));
  }

  /** A file that it loads as it was built, from sources that have changed. */
  buildOf(file: string): string | undefined {
    return this.allLoadedBy(file).find((each) => this.isBuiltFromAChange(each));
  }

  /** For a file of the merge base's copy, from which an absolute path or a link may lead back to the working copy. */
  changeLoadedBy(file: string): string | undefined {
    return this.allLoadedBy(file).find((each) => this.changes.has(each));
  }

  /** The changed files that no hook imports, and that may still bear on all. */
  get settings(): string[] {
    const isAtTop = (file: string): boolean => (this.root + path.sep).startsWith(path.dirname(file) + path.sep);
    const isSetting = (file: string): boolean =>
      SETTING.test(path.basename(file)) || (isScript(file) && file.includes('config'));
    return this.changes.all
      .map(({ now, before }) => (now ?? before)!)
      .filter((file) => isAtTop(file) && isSetting(file) && !this.graph.imports[file]);
  }

  private allLoadedBy(file: string): string[] {
    return [...this.loadedBy([file], false), ...this.shared];
  }

  private loadedBy(entries: string[], skipsChildren: boolean): string[] {
    const loaded = new Set(entries);
    for (const file of loaded) {
      const { files = [], rendered = [] } = this.graph.imports[file] ?? {};
      for (const imported of files) if (!skipsChildren || !rendered.includes(imported)) loaded.add(imported);
    }
    return [...loaded];
  }

  /** Another package of a monorepo may be imported as it was built, which git does not see. */
  private isBuiltFromAChange(file: string): boolean {
    const { changes } = this;
    const folder = !changes.tracked.has(file) && !changes.has(file) && packageFolderOf(path.dirname(file));
    return !!folder && !(this.root + path.sep).startsWith(folder + path.sep) && changes.hasAnyIn(folder);
  }

  private mayDiffer(file: string): boolean {
    if (!this.isChanged.has(file)) this.isChanged.set(file, this.isItselfReached(file));
    return this.isChanged.get(file)!;
  }

  private isItselfReached(file: string): boolean {
    const { changes } = this;
    const { folders = [], hasMissing, isUntraced } = this.graph.imports[file] ?? {};
    if (changes.has(file) || this.isBuiltFromAChange(file) || folders.some((each) => changes.hasAnyIn(each)))
      return true;
    if (hasMissing && changes.all.some(({ now, before }) => before && before !== now)) return true;
    const mayLoadAChange =
      !!isUntraced && changes.all.some(({ now, before }) => /\.([cm]?[jt]sx?|json)$/.test((now ?? before)!));
    if (mayLoadAChange) this.untraced.add(file);
    return mayLoadAChange;
  }
}
