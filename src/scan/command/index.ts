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
import { printPassedOver, showProgress, type Row } from '../report/report';
import type { TestStyle } from '../write/style';
import { writeTests, type Written } from '../write/write';
import { runProject, type Planned } from './run-project';
import { sourceGroups, throwIfItMatters, type SourceGroup } from './sources';

export interface ScanOptions {
  write: boolean;
  wrapper: string | undefined;
  components: boolean;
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
  /** How many components were not scanned, for want of `--components`. */
  passedOver = 0;
  private judged = 0;
  private found = 0;

  constructor(
    private readonly options: ScanOptions,
    private readonly scratch: Scratch,
  ) {}

  async run(paths: string[]): Promise<void> {
    showProgress('Reading the hooks…');
    const groups = await sourceGroups(paths, this.options.components, this.scratch, (file, reason) =>
      this.addRow(file, '', needsSetup(reason)),
    );
    for (const group of groups) await this.scanGroup(group);
    if (!this.rows.length) throw this.nothingFound(paths.join(', '));
  }

  private nothingFound(where: string): Problem {
    const hook = 'A hook is an exported function whose name is like useThing.';
    if (this.options.components)
      return new Problem(
        `No hooks or components were found in ${where}. ${hook} A component must be exported, and have state, an effect or a memo.`,
      );
    return new Problem(`No hooks were found in ${where}. ${hook} ${printPassedOver(this.passedOver)}`.trim());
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
    for (const { plan, judgement } of all) this.addRow(plan.hook.module, plan.hook.name, judgement, !!plan.view);
    if (this.options.write) this.written.push(...(await writeTests(all, project.runner, open, this.scratch)));
  }

  private planGroup(group: SourceGroup): Planned[] {
    let compiler: Compiler | undefined;
    try {
      compiler = group.configs.open(group.files, group.config, group.project.root);
      return this.plan(group, compiler);
    } catch (error) {
      throwIfItMatters(error, group.files, this.options.components);
      return [];
    } finally {
      compiler?.close();
    }
  }

  private plan({ project, files }: SourceGroup, compiler: Compiler): Planned[] {
    const modules = new Modules(compiler);
    const planner = new Planner(compiler, modules, this.options.wrapper);
    const parsed = files.filter((file) => this.parses(file, compiler));
    const found = findHooks(compiler, modules, parsed);
    const wanted = found.filter(({ component }) => !component || this.options.components);
    this.passedOver += found.filter((each) => !wanted.includes(each) && !each.component!.obstacle).length;
    return wanted.flatMap((hook) => {
      const skip = (reason: string): Planned[] => {
        this.addRow(hook.module, hook.name, needsSetup(reason), !!hook.component);
        return [];
      };
      if (hook.component?.obstacle) return skip(hook.component.obstacle);
      try {
        return [{ plan: planner.plan(hook), style: styleOf(project, hook.module, compiler) }];
      } catch (error) {
        if (error instanceof Problem) throw error;
        const reason =
          error instanceof GuessTooLarge
            ? TOO_LARGE
            : `Its types could not be read: ${String(error)}. Write its explore() test by hand.`;
        return skip(reason);
      }
    });
  }

  private parses(file: string, compiler: Compiler): boolean {
    const error = compiler.syntaxError(file);
    if (!error) return true;
    const names = hookNamesIn(readText(file));
    if (!names.length && (/^use/.test(path.basename(file)) || this.options.components)) names.push('');
    for (const name of names) this.addRow(file, name, needsSetup(`The file does not parse, at ${error} Mend it.`));
    return false;
  }

  private addRow(file: string, hook: string, judgement: Judgement, isComponent = false): void {
    this.rows.push({ file: path.relative('.', file).replaceAll(path.sep, '/'), hook, isComponent, judgement });
  }
}
