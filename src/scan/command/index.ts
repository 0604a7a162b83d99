// `jooks scan`: finds the hooks, guesses a test for each, and has the project's runner judge them.
import path from 'node:path';
import { sourceFiles } from '../../files/walk';
import { needsSetup, type Judgement } from '../trial/protocol';
import { openCompiler, type Compiler } from '../project/compiler';
import type { Dialect } from '../write/dialect';
import { HookFinder, hookNamesIn, mayExportHooks, type Hook } from '../guess/hooks';
import { findEnvironment, findLayout } from './layout';
import { Problem } from '../project/problem';
import {
  configOf,
  findPackage,
  foldersUpFrom,
  projectOf,
  readManifest,
  readText,
  type Project,
} from '../project/project';
import { showProgress, type Row, type Written } from '../report/report';
import { judgeAll, type Venue } from './rounds';
import { Runner } from '../project/runner';
import type { Scratch } from '../project/scratch';
import { writeTests } from './write';

export interface ScanOptions {
  write: boolean;
  wrapper: string | undefined;
}

/** Files that share a runner and a configuration. */
interface Group {
  project: Project;
  config: string | undefined;
  files: string[];
}

const NOT_THE_PRODUCT = /\.(test|spec|stories|d)\.[cm]?[jt]sx?$|(^|[\\/])__(tests|mocks)__[\\/]/;

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

export class Scan {
  readonly rows: Row[] = [];
  readonly written: Written[] = [];
  private judged = 0;
  private found = 0;

  constructor(
    private readonly options: ScanOptions,
    private readonly scratch: Scratch,
  ) {}

  async run(paths: string[]): Promise<void> {
    showProgress('Reading the hooks…');
    for (const group of this.groups(paths)) {
      const compiler = await openCompiler(group.files, group.config, group.project.root, this.scratch);
      try {
        await this.scanGroup(group, compiler);
      } finally {
        compiler.close();
      }
    }
    if (!this.rows.length)
      throw new Problem(
        `No hooks were found in ${paths.join(', ')}. A hook is an exported function whose name is like useThing.`,
      );
  }

  private groups(paths: string[]): Group[] {
    const named = new Set(paths.map((each) => path.resolve(each)));
    const files = [...sourceFiles(paths)].flatMap(({ file: bytes, error }) => {
      const file = String(bytes);
      try {
        if (error) throw error;
        return (named.has(file) || !NOT_THE_PRODUCT.test(path.relative('.', file))) &&
          mayExportHooks(readText(file)) &&
          /\buse[A-Z0-9-]|export\s*\*/.test(file + readText(file))
          ? [file]
          : [];
      } catch (cause) {
        this.addRow(file, '', needsSetup(`It cannot be read: ${(cause as Error).message}.`));
        return [];
      }
    });
    const folders = groupBy(files, path.dirname).map((own) => ({
      project: projectOf(path.dirname(own[0]!)),
      config: configOf(path.dirname(own[0]!)),
      files: own,
    }));
    const alike = groupBy(folders, ({ project, config }) => `${project.root}\0${config}`);
    return alike.map((each) => ({ ...each[0]!, files: each.flatMap((folder) => folder.files) }));
  }

  private async scanGroup(group: Group, compiler: Compiler): Promise<void> {
    const parsed = group.files.filter((file) => {
      const error = compiler.syntaxError(file);
      const names = error ? hookNamesIn(readText(file)) : [];
      for (const name of error && !names.length ? [''] : names)
        this.addRow(file, name, needsSetup(`The file does not parse, at ${error} Mend it.`));
      return !error;
    });
    const hooks = new HookFinder(compiler).find(parsed);
    this.found += hooks.length;
    const dialectOf = (hook: Hook): Dialect => this.dialectOf(group.project, hook.file, compiler);
    for (const alike of groupBy(hooks, (hook) => JSON.stringify(dialectOf(hook)))) {
      const venue = await this.venueFor(group.project, alike[0]!.file, dialectOf(alike[0]!));
      const judgements = await judgeAll(venue, alike, () =>
        showProgress(`Explored ${++this.judged} of ${this.found} hooks…`),
      );
      const judged = alike.map((hook, index): [Hook, Judgement] => [hook, judgements[index]!]);
      for (const [{ file, name }, judgement] of judged) this.addRow(file, name, judgement);
      if (this.options.write) this.written.push(...(await writeTests(venue, judged, group.config, group.project.root)));
    }
  }

  private dialectOf({ root, runner }: Project, file: string, compiler: Compiler): Dialect {
    const isTyped = /\.[cm]?tsx?$/.test(file);
    const isModule =
      [...foldersUpFrom(path.dirname(file))].map(readManifest).find((each) => Object.keys(each).length)?.type ===
      'module';
    const isCommonJs = runner === 'jest' && !isTyped && !isModule && !/^\s*(import|export)\b/m.test(readText(file));
    const jestModule = findPackage('@jest/globals', root) && '@jest/globals';
    return {
      runner,
      isTyped,
      isCommonJs,
      needsExtensions: isModule && (compiler.needsExtensions || !isTyped),
      runnerModule: runner === 'jest' ? jestModule : 'vitest',
      environment: undefined,
      wrapper: this.options.wrapper,
    };
  }

  private async venueFor(project: Project, source: string, dialect: Dialect): Promise<Venue> {
    const { scratch } = this;
    if (!findPackage('jooks', path.dirname(source)))
      throw new Problem(`The tests import jooks, which is not installed for ${project.root}. Install it there.`);
    const runner = new Runner(project, scratch);
    const layout = await findLayout(project, runner, scratch, source, dialect.isTyped);
    const environment = await findEnvironment(project, runner, scratch, layout(source, scratch.token), dialect);
    return { runner, scratch, layout, dialect: { ...dialect, environment } };
  }

  private addRow(file: string, hook: string, { verdict, laws, reason }: Judgement): void {
    // A line of a trial's file is no help, since that file is gone.
    const lasting = reason.split('\n').filter((line, index) => !index || !line.includes(this.scratch.token));
    this.rows.push({
      file: path.relative('.', file).replaceAll(path.sep, '/'),
      hook,
      verdict,
      laws,
      reason: lasting.join('\n'),
    });
  }
}
