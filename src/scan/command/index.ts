// `jooks scan`: finds the hooks, guesses a plan for each, and has the project's runner judge them.
import path from 'node:path';
import { needsSetup, type Judgement } from '../trial/judgement';
import { Changes } from '../../project/changes';
import type { Compiler } from '../../project/compiler';
import { Problem } from '../../project/problem';
import type { Scratch } from '../../project/scratch';
import type { Progress } from '../report/progress';
import { printPassedOver, type Row } from '../report/report';
import { Aliases } from '../write/aliases';
import { writeTests, type Written } from '../write/write';
import { planGroup, type Found, type Selection } from './plan-group';
import { runProject } from './run-project';
import { sourceGroups, type SourceGroup } from './sources';

export interface ScanOptions {
  write: boolean;
  wrapper: string | undefined;
  components: boolean;
  since: string | undefined;
}

export class Scan {
  readonly rows: Row[] = [];
  readonly written: Written[] = [];
  /** How many components were not scanned, for want of `--components`. */
  passedOver = 0;
  private unchanged = 0;

  constructor(
    private readonly options: ScanOptions,
    private readonly scratch: Scratch,
    private readonly progress: Progress,
  ) {}

  /** It ends with no rows only if nothing has changed `since`. */
  async run(paths: string[]): Promise<void> {
    const { wrapper, components, since } = this.options;
    let changes = since === undefined ? undefined : new Changes(paths, since);
    if (changes?.isEmpty) return;
    // Every hook runs inside it.
    if (wrapper && changes?.has(wrapper)) changes = undefined;
    this.progress.show('Reading the hooks…');
    const groups = await sourceGroups(paths, components, this.scratch, (file, reason) => {
      if (changes?.has(file) ?? true) this.addRow({ file, line: 1, hook: '' }, needsSetup(reason));
    });
    for (const group of groups) await this.scanGroup(group, { wrapper, components, changes });
    if (!this.rows.length && !this.unchanged && !(changes && this.passedOver))
      throw this.nothingFound(paths.join(', '));
  }

  private nothingFound(where: string): Problem {
    const hook = 'A hook is an exported function whose name is like useThing.';
    if (this.options.components)
      return new Problem(
        `No hooks or components were found in ${where}. ${hook} A component must be exported, and have state, an effect or a memo.`,
      );
    return new Problem(`No hooks were found in ${where}. ${hook} ${printPassedOver(this.passedOver)}`.trim());
  }

  private async scanGroup(group: SourceGroup, selection: Selection): Promise<void> {
    const { project, configs, config } = group;
    const { planned, unplanned, aliased, passedOver, unchanged } = planGroup(group, selection);
    this.passedOver += passedOver;
    this.unchanged += unchanged;
    for (const { found, reason } of unplanned) this.addRow(found, needsSetup(reason));
    if (!planned.length) return;
    this.progress.noteFound(planned.length);
    const all = await runProject(project, planned, this.scratch, () => this.progress.noteJudged());
    all.forEach(({ judgement }, index) => this.addRow(planned[index]!.found, judgement));
    const open = (files: string[]): Compiler => configs.open(files, config, project.root);
    if (this.options.write)
      this.written.push(...(await writeTests(all, project.runner, new Aliases(aliased), open, this.scratch)));
  }

  private addRow(found: Found, judgement: Judgement): void {
    this.rows.push({ ...found, file: path.relative('.', found.file).replaceAll(path.sep, '/'), judgement });
  }
}
