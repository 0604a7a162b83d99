// Has the runner play every hook's trial. One that hangs or crashes ends its batch, and the next goes on without it.
import { quoted } from '../env/plain';
import type { TestStyle } from '../harness/plan/style';
import type { Activity } from '../harness/rig/loader';
import type { Launcher } from '../project/launcher';
import type { Layout } from '../project/layout';
import type { Ending, Task } from '../trial/protocol';
import { MOST_SILENT_SECONDS, playBatch, type Stage, type TrialFileSpec } from './batch';
import { fileSizes } from './file-sizes';
import type { Probe } from './probe';

export interface PlacedTask {
  task: Task;
  layout: Layout;
}

type Numbered = [id: number, PlacedTask];

/** Jest's workers grow with each file, so each is given no more than this. */
const MOST_FILES_OF_A_WORKER = 50;
const TRY_ALONE = 'Run scan with --write, and try its test alone.';
const HANGS: Record<Activity, string> = {
  loading: `Loading is slow: its modules had not loaded after ${MOST_SILENT_SECONDS.loading} seconds. ${TRY_ALONE}`,
  running: `A run did not finish in ${MOST_SILENT_SECONDS.running} seconds, and may loop for ever. ${TRY_ALONE}`,
};

function shareOut(hooks: Numbered[], style: TestStyle, { workers, command }: Launcher): TrialFileSpec[] {
  const waiting = [...hooks];
  return fileSizes(hooks.length, workers, command.runner.hooksInAFile)
    .slice(0, workers * MOST_FILES_OF_A_WORKER)
    .map((size) => {
      const share = waiting.splice(0, size);
      const { task: first, layout } = share[0]![1];
      return { beside: first.plan.hook.module, layout, style, tasks: share.map(([id, { task }]) => [id, task]) };
    });
}

function crash(output: string): Ending<never> {
  const said = /^.*(Error|signal|crash).*$/m.exec(output)?.[0] ?? 'nothing';
  return { stop: { cause: 'crashed', reason: `The runner crashed on it, and said ${quoted(said)}. ${TRY_ALONE}` } };
}

/** For hooks of one style, in one of the runner's projects. `onEnding` is told of each once, by its index. */
export async function playAll(
  stage: Stage,
  probe: Probe,
  hooks: PlacedTask[],
  onEnding: (id: number, ending: Ending<unknown>) => void,
): Promise<void> {
  const ended = new Set<number>();
  function settle(id: number, ending: Ending<unknown>): void {
    if (!ended.has(id)) onEnding(id, ending);
    ended.add(id);
  }
  async function play(some: Numbered[]): Promise<void> {
    const waiting = some.filter(([id]) => !ended.has(id));
    if (!waiting.length) return;
    const endedBefore = ended.size;
    const files = shareOut(waiting, probe.style, stage.launcher);
    let hasBegun = false;
    const { interrupted, hung, output } = await playBatch(
      stage,
      probe.hasPassed ? files : probe.ahead(files),
      (note) => {
        probe.hear(note);
        hasBegun ||= note.kind !== 'probe';
        if (note.kind === 'end') settle(note.id, note.ending);
      },
    );
    if (!probe.hasPassed) {
      probe.conclude(output);
      if (!hasBegun || !probe.hasPassed) return play(waiting);
    }
    if (hung) settle(hung.id, { stop: { cause: 'hung', reason: HANGS[hung.activity] } });
    if (waiting.length === 1) return settle(waiting[0]![0], crash(output));
    // One crash can end every worker, so each suspect is played alone. With no suspect and no progress, each half is.
    for (const id of interrupted) await play(waiting.filter(([each]) => each === id));
    if (ended.size === endedBefore) await play(waiting.slice(0, waiting.length / 2));
    await play(waiting);
  }
  await play([...hooks.entries()]);
}
