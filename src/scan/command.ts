// `jooks scan`: finds the hooks, guesses a plan for each, and has the project's runner judge them.
import path from 'node:path';
import { planGroup, type Found, type Selection } from '../batch/plan-group';
import type { Progress } from '../batch/progress';
import { runProject } from '../batch/run-project';
import { sourceGroups, type SourceGroup } from '../batch/sources';
import { Changes } from '../project/changes';
import type { Compiler } from '../project/compiler';
import { Problem } from '../project/problem';
import type { Scratch } from '../project/scratch';
import { judgementOf, needsSetup, type Judgement } from './judge/judgement';
import { printPassedOver } from './report/report';
import type { Row } from './report/row';
import { Aliases } from './write/aliases';
import { writeTests, type Judged, type Written } from './write/write';

export interface ScanOptions {
  write: boolean;
  wrapper: string | undefined;
  components: boolean;
  since: string | undefined;
}

export class Scan {
  readonly written: Written[] = [];
  /** How many components were not scanned, for want of `--components`. */
  passedOver = 0;
  private unchanged = 0;
  /** In the order in which they were found. One that is yet to be judged has no judgement. */
  private readonly judgements = new Map<Found, Judgement | undefined>();

  constructor(
    private readonly options: ScanOptions,
    private readonly scratch: Scratch,
    private readonly progress: Progress,
  ) {}

  /** Those that have been judged so far. */
  get rows(): Row[] {
    return [...this.judgements].flatMap(([found, judgement]) =>
      judgement ? { ...found, file: path.relative('.', found.file).replaceAll(path.sep, '/'), judgement } : [],
    );
  }

  /** It ends with no rows only if nothing has changed `since`. */
  async run(paths: string[]): Promise<void> {
    const { wrapper, components, since } = this.options;
    let changes = since === undefined ? undefined : new Changes(paths, since);
    if (changes?.isEmpty) return;
    // Every hook runs inside it.
    if (wrapper && changes?.has(wrapper)) changes = undefined;
    this.progress.show('Reading the hooks…');
    const groups = await sourceGroups(paths, components, this.scratch, (file, reason) => {
      if (changes?.has(file) ?? true) this.judgements.set({ file, line: 1, hook: '' }, needsSetup(reason));
    });
    for (const group of groups) await this.scanGroup(group, { wrapper, components, changes });
    if (!this.judgements.size && !this.unchanged && !(changes && this.passedOver))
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
    const { judgements, progress, scratch } = this;
    const { project, configs, config } = group;
    const { planned, unplanned, aliased, passedOver, unchanged } = planGroup(group, selection);
    this.passedOver += passedOver;
    this.unchanged += unchanged;
    for (const { found, reason } of unplanned) judgements.set(found, needsSetup(reason));
    for (const { found } of planned) judgements.set(found, undefined);
    if (!planned.length) return;

    progress.noteFound(planned.length);
    const judged = new Map<number, Judged>();
    const tasks = planned.map(({ plan, style }) => ({ task: { plan }, style }));
    await runProject<Judgement>(project, tasks, {
      scratch,
      script: 'scan-trial.js',
      onNotice: (text) => progress.tell(text),
      onPlayed(index, { ending, layout, style }) {
        const { found, plan } = planned[index]!;
        const judgement = judgementOf(ending);
        if (!judgements.get(found)) progress.noteDone();
        judgements.set(found, judgement);
        if (layout) judged.set(index, { plan, judgement, layout, style });
      },
    });
    if (!this.options.write) return;
    const open = (files: string[]): Compiler => configs.open(files, config, project.root);
    const inOrder = planned.flatMap((_, index) => judged.get(index) ?? []);
    this.written.push(...(await writeTests(inOrder, project.runner, new Aliases(aliased), open, scratch)));
  }
}
