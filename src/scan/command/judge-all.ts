// Has the runner play every hook's trial. One that hangs or crashes ends its batch, and the next goes on without it.
import { needsSetup, type Judgement } from '../trial/judgement';
import type { Plan } from '../../harness/plan/plan';
import { WORKERS, type Launcher } from '../../project/launcher';
import type { Layout } from '../../project/layout';
import type { Runner } from '../../project/runner';
import type { Activity } from '../trial/protocol';
import type { TestStyle } from '../write/style';
import { MOST_SILENT_SECONDS, playBatch, type TrialFileSpec } from './batch';
import { fileSizes } from './file-sizes';
import type { Probe } from './probe';

export interface PlacedPlan {
  plan: Plan;
  layout: Layout;
}

type Numbered = [id: number, PlacedPlan];

/** Jest's workers grow with each file, so they are given no more than this between them. */
const MOST_FILES_IN_A_BATCH = 100;
const TRY_ALONE = 'Run with --write, and try its test alone.';
const HANGS: Record<Activity, string> = {
  loading: `Loading is slow: its modules had not loaded after ${MOST_SILENT_SECONDS.loading} seconds. ${TRY_ALONE}`,
  running: `A run did not finish in ${MOST_SILENT_SECONDS.running} seconds, and may loop for ever. ${TRY_ALONE}`,
};

function shareOut(hooks: Numbered[], style: TestStyle, mostInAFile: Runner['hooksInAFile']): TrialFileSpec[] {
  const waiting = [...hooks];
  return fileSizes(hooks.length, WORKERS, mostInAFile)
    .slice(0, MOST_FILES_IN_A_BATCH)
    .map((size) => {
      const share = waiting.splice(0, size);
      return { layout: share[0]![1].layout, style, plans: share.map(([id, { plan }]) => [id, plan]) };
    });
}

function crash(output: string): Judgement {
  const said = /^.*(Error|signal|crash).*$/m.exec(output)?.[0].trim() ?? 'nothing';
  return needsSetup(`The runner crashed on it, and said ${JSON.stringify(said.slice(0, 200))}. ${TRY_ALONE}`);
}

/** For hooks of one style, in one of the runner's projects. */
export async function judgeAll(
  launcher: Launcher,
  probe: Probe,
  hooks: PlacedPlan[],
  onProgress: () => void,
): Promise<Judgement[]> {
  const judgements = new Map<number, Judgement>();
  function settle(id: number, judgement: Judgement): void {
    if (judgements.has(id)) return;
    judgements.set(id, judgement);
    onProgress();
  }
  async function play(some: Numbered[]): Promise<void> {
    const waiting = some.filter(([id]) => !judgements.has(id));
    if (!waiting.length) return;
    const judgedBefore = judgements.size;
    const files = shareOut(waiting, probe.style, launcher.command.runner.hooksInAFile);
    let hasBegun = false;
    const { interrupted, hung, output } = await playBatch(
      launcher,
      probe.hasPassed ? files : probe.ahead(files),
      (note) => {
        probe.hear(note);
        hasBegun ||= note.kind !== 'probe';
        if (note.kind === 'end') settle(note.id, note.judgement);
      },
    );
    if (!probe.hasPassed) {
      probe.conclude(output);
      if (!hasBegun || !probe.hasPassed) return play(waiting);
    }
    if (hung) settle(hung.id, needsSetup(HANGS[hung.activity]));
    if (waiting.length === 1) return settle(waiting[0]![0], crash(output));
    // One crash can end every worker, so each suspect is played alone. With no suspect and no progress, each half is.
    for (const id of interrupted) await play(waiting.filter(([each]) => each === id));
    if (judgements.size === judgedBefore) await play(waiting.slice(0, waiting.length / 2));
    await play(waiting);
  }
  await play([...hooks.entries()]);
  return hooks.map((_, id) => judgements.get(id)!);
}
