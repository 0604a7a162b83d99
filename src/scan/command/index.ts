// `jooks scan`: finds the hooks, guesses a plan for each, and has the project's runner judge them.
import path from 'node:path';
import { findHooks, hookNamesIn } from '../guess/hooks';
import { Modules } from '../guess/modules';
import { Planner } from '../guess/plan';
import { GUESS_LIMITS, GuessTooLarge } from '../guess/values';
import { needsSetup, type Judgement } from '../plan/judgement';
import type { Compiler } from '../project/compiler';
import { findPackage, isModulePackage, readText } from '../project/packages';
import { Problem } from '../project/problem';
import type { Project } from '../project/project';
import type { Scratch } from '../project/scratch';
import { showProgress, type Row } from '../report/report';
import type { TestStyle } from '../write/style';
import { writeTests, type Written } from '../write/write';
import { runProject, type Planned } from './run-project';
import { sourceGroups, throwIfItMatters, type SourceGroup } from './sources';

export interface ScanOptions {
  write: boolean;
  wrapper: string | undefined;
}

const TOO_LARGE = `Its arguments are too large to guess: the limit is ${GUESS_LIMITS.partsOfOne} values and ${GUESS_LIMITS.levels} levels in each. Write its explore() test by hand.`;

function styleOf({ root, runner }: Project, file: string, compiler: Compiler): TestStyle {
  const isTyped = /\.[cm]?tsx?$/.test(file);
  const isModule = isModulePackage(path.dirname(file));
  const hasImports = !!(compiler.sourceFile(file) as { externalModuleIndicator?: unknown }).externalModuleIndicator;
  return {
    isTyped,
    isCommonJs: runner.name === 'jest' && !isTyped && !isModule && !hasImports,
    needsExtensions: isModule && (compiler.needsExtensions || !isTyped),
    runnerModule: runner.name === 'jest' ? findPackage('@jest/globals', root) && '@jest/globals' : 'vitest',
  };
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
    const groups = await sourceGroups(paths, this.scratch, (file, reason) => this.addRow(file, '', needsSetup(reason)));
    for (const group of groups) await this.scanGroup(group);
    if (!this.rows.length)
      throw new Problem(
        `No hooks were found in ${paths.join(', ')}. A hook is an exported function whose name is like useThing.`,
      );
  }

  private async scanGroup(group: SourceGroup): Promise<void> {
    const { project, configs, config } = group;
    const open = (files: string[]): Compiler => configs.open(files, config, project.root);
    const planned = this.planGroup(group);
    if (!planned.length) return;
    this.found += planned.length;
    const onProgress = (): void =>
      showProgress(`Explored ${Math.min(++this.judged, this.found)} of ${this.found} hooks…`);
    const all = await runProject(project, planned, this.scratch, onProgress);
    for (const { plan, judgement } of all) this.addRow(plan.hook.module, plan.hook.name, judgement);
    if (this.options.write) this.written.push(...(await writeTests(all, project.runner, open, this.scratch)));
  }

  private planGroup(group: SourceGroup): Planned[] {
    let compiler: Compiler | undefined;
    try {
      compiler = group.configs.open(group.files, group.config, group.project.root);
      return this.plan(group, compiler);
    } catch (error) {
      throwIfItMatters(error, group.files);
      return [];
    } finally {
      compiler?.close();
    }
  }

  private plan({ project, files }: SourceGroup, compiler: Compiler): Planned[] {
    const modules = new Modules(compiler);
    const planner = new Planner(compiler, modules, this.options.wrapper);
    const parsed = files.filter((file) => this.parses(file, compiler));
    return findHooks(compiler, modules, parsed).flatMap((hook) => {
      try {
        return [{ plan: planner.plan(hook), style: styleOf(project, hook.module, compiler) }];
      } catch (error) {
        if (error instanceof Problem) throw error;
        const reason =
          error instanceof GuessTooLarge
            ? TOO_LARGE
            : `Its types could not be read: ${String(error)}. Write its explore() test by hand.`;
        this.addRow(hook.module, hook.name, needsSetup(reason));
        return [];
      }
    });
  }

  private parses(file: string, compiler: Compiler): boolean {
    const error = compiler.syntaxError(file);
    if (!error) return true;
    const names = hookNamesIn(readText(file));
    if (!names.length && /^use/.test(path.basename(file))) names.push('');
    for (const name of names) this.addRow(file, name, needsSetup(`The file does not parse, at ${error} Mend it.`));
    return false;
  }

  private addRow(file: string, hook: string, judgement: Judgement): void {
    this.rows.push({ file: path.relative('.', file).replaceAll(path.sep, '/'), hook, judgement });
  }
}
