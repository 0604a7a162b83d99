// `jooks scan`: finds the hooks, guesses a plan for each, and has the project's runner judge them.
import { realpathSync } from 'node:fs';
import { Former } from '../batch/former';
import type { Found, Planned, Selection, Unplanned } from '../batch/plan-group';
import type { Progress } from '../batch/progress';
import { runProject } from '../batch/run-project';
import { survey, type Survey, type SurveyedGroup } from '../batch/survey';
import { shownPath } from '../batch/text';
import { Changes } from '../project/changes';
import type { Compiler } from '../project/compiler';
import { Problem } from '../project/problem';
import type { Scratch } from '../project/scratch';
import { judgementOf, needsSetup, type Judgement } from './judge/judgement';
import { printPassedOver } from './report/report';
import type { Row } from './report/row';
import { Aliases } from './write/aliases';
import { writeTests, type Judged, type Written } from './write/write';

export interface ScanOptions extends Selection {
  write: boolean;
  since: string | undefined;
}

const refused = ({ reason, isUnparsed }: Unplanned): Judgement => ({
  ...needsSetup(reason),
  isUnparsed,
  isBroken: isUnparsed,
});

export class Scan {
  readonly written: Written[] = [];
  /** What the report must say beside the rows. */
  readonly notes: string[] = [];
  /** How many components were not scanned, for want of `--components`. */
  passedOver = 0;
  private found: Found[] = [];
  /** Of today's hooks, and of their former selves. */
  private readonly judgements = new Map<Found, Judgement>();
  private readonly befores = new Map<Found, Judgement | null>();

  constructor(
    private readonly options: ScanOptions,
    private readonly scratch: Scratch,
    private readonly progress: Progress,
  ) {}

  /** Those that have been judged so far. */
  get rows(): Row[] {
    return this.found.flatMap((found) => {
      const judgement = this.judgements.get(found);
      return judgement ? { ...found, file: shownPath(found.file), judgement, before: this.befores.get(found) } : [];
    });
  }

  /** It ends with no rows only if no change `since` reaches a hook. */
  async run(paths: string[]): Promise<void> {
    const { options, scratch } = this;
    const changes = options.since === undefined ? undefined : new Changes(paths, options.since, '--since', scratch);
    if (changes && !changes.all.length) return;
    this.progress.show('Reading the hooks…');
    const today = await survey(paths, options, scratch, changes);
    const { groups, unplanned } = today;
    this.notes.push(...today.notes);
    this.found = [...unplanned, ...groups.flatMap(({ planned }) => planned)].map(({ found }) => found);
    this.passedOver = groups.reduce((sum, { passedOver }) => sum + passedOver, 0);
    if (!this.found.length && !(changes && groups.length)) throw this.nothingFound(paths.join(', '));
    for (const each of unplanned) this.judgements.set(each.found, refused(each));
    for (const group of groups) {
      const judged = await this.judge(group, group.planned);
      if (options.write) await this.write(group, judged);
    }
    if (changes) await this.judgeMergeBase(today, changes, paths);
  }

  private nothingFound(where: string): Problem {
    const hook = 'A hook is an exported function whose name is like useThing.';
    if (this.options.components)
      return new Problem(
        `No hooks or components were found in ${where}. ${hook} A component must be exported, and have state, an effect or a memo.`,
      );
    return new Problem(`No hooks were found in ${where}. ${hook} ${printPassedOver(this.passedOver)}`.trim());
  }

  private async judge({ sources }: SurveyedGroup, planned: Planned[]): Promise<Judged[]> {
    const { judgements, progress, scratch, options } = this;
    const judged: Judged[] = [];
    // An old bug must not hide a new one.
    const tasks = planned.map(({ plan, style }) => ({
      task: { plan, isThorough: options.since !== undefined },
      style,
    }));
    await runProject<Judgement>(sources.project, tasks, {
      scratch,
      progress,
      script: 'scan-trial.js',
      onPlayed(index, { ending, layout, style }) {
        const { found, plan } = planned[index]!;
        const judgement = judgementOf(ending);
        judgements.set(found, judgement);
        if (layout) judged[index] = { plan, judgement, layout, style };
      },
    });
    return judged.filter(Boolean);
  }

  private async write(
    { sources: { project, configs, config }, aliased }: SurveyedGroup,
    judged: Judged[],
  ): Promise<void> {
    const open = (files: string[]): Compiler => configs.open(files, config, project.root);
    this.written.push(...(await writeTests(judged, project.runner, new Aliases(aliased), open, this.scratch)));
  }

  /** Only for the hooks that do not hold now. */
  private async judgeMergeBase(today: Survey, changes: Changes, paths: string[]): Promise<void> {
    const { judgements, befores, notes, scratch, options } = this;
    const wanted = this.found.filter((found) => judgements.get(found)!.verdict !== 'holds');
    if (!wanted.length) return;
    for (const found of wanted) befores.set(found, null);
    let former: Former | undefined;
    try {
      former = await Former.of(today, wanted, {
        changes,
        paths: paths.map((each) => realpathSync(each)),
        selection: options,
        scratch,
      });
      notes.push(...former.notes);
      await this.judgeFormer(former, wanted);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const message = former?.base.inUsersTerms(error.message) ?? error.message;
      notes.push(`The merge base could not be run, so each finding counts as new. ${message}`);
    }
  }

  private async judgeFormer(former: Former, wanted: Found[]): Promise<void> {
    const runnable = new Set<Found | undefined>();
    for (const found of wanted.filter((each) => former.pairs.has(each))) {
      const obstacle = former.obstacleTo(found);
      const { findings, isBroken } = this.judgements.get(found)!;
      if (!obstacle) runnable.add(former.pairs.get(found));
      else if (findings.length || isBroken) this.notes.push(`${found.hook} counts as new, since ${obstacle}`);
    }
    const isRunnable = ({ found }: { found: Found }): boolean => runnable.has(found);
    for (const each of former.survey.unplanned.filter(isRunnable)) this.judgements.set(each.found, refused(each));
    for (const group of former.survey.groups) await this.judge(group, group.planned.filter(isRunnable));
    for (const found of wanted) {
      const before = this.judgements.get(former.pairs.get(found)!);
      if (before) this.befores.set(found, before);
      if (before?.isBroken && this.judgements.get(found)!.findings.length)
        this.notes.push(
          `${found.hook} counts as new, since it could not be run at the merge base. ${former.base.inUsersTerms(before.reason)}`,
        );
    }
  }
}
