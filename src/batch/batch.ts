// One start of the runner on some files of trials. It is ended if a trial hangs, or its worker dies.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Launcher } from '../project/launcher';
import type { Layout } from '../project/layout';
import type { Activity } from '../harness/rig/loader';
import type { Job, Note } from '../trial/protocol';
import type { TestStyle } from '../harness/plan/style';
import { trialFile } from './trial-file';

/** `script` is the file that plays the tasks. */
export interface Stage {
  launcher: Launcher;
  script: string;
}

export interface TrialFileSpec extends Pick<Job, 'tasks' | 'probe'> {
  /** The file stands beside this module, and so resolves what that does. */
  beside: string;
  layout: Layout;
  style: TestStyle;
}

export interface BatchEnd {
  /** What the runner printed. */
  output: string;
  /** The trials that were under way when the runner died. */
  interrupted: number[];
  /** The trial for whose silence it was ended, and what that was doing. */
  hung?: { id: number; activity: Activity };
}

const LOOK_INTERVAL = 200;
/** Time only ends a hang. A run takes milliseconds, but a cold cache can keep modules loading for minutes. */
export const MOST_SILENT_SECONDS: Record<Activity, number> = { loading: 300, running: 30 };

/** The last line may be half written. */
const readNotes = (log: string, skipped: number): Note[] =>
  readFileSync(log, 'utf8')
    .split('\n')
    .slice(skipped, -1)
    .map((line) => JSON.parse(line) as Note);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function playBatch(
  { launcher, script }: Stage,
  specs: TrialFileSpec[],
  onNote: (note: Note) => void,
): Promise<BatchEnd> {
  const { scratch } = launcher;
  const { runner } = launcher.command;
  const log = scratch.newFile();
  const files = specs.map(({ beside, layout, style, tasks, probe }, index) => {
    const file = path.join(path.dirname(beside), `${scratch.token}-${index}${path.extname(layout.ending)}`);
    const job: Job = { log, runner: runner.name, tasks, probe };
    scratch.create(
      file,
      trialFile(runner, style, file, job, { script, jobFile: scratch.newFile(JSON.stringify(job)) }),
    );
    return file;
  });
  const launched = runner.run(launcher, files, specs[0]!.layout.project);
  const playing = new Map<number, { pid: number; activity: Activity; since: number }>();
  let lastNote = { count: 0, time: process.uptime() };
  let hung: BatchEnd['hung'];
  function read(): void {
    for (const note of readNotes(log, lastNote.count)) {
      lastNote = { count: lastNote.count + 1, time: process.uptime() };
      if (note.kind === 'alive') playing.set(note.id, { ...note, since: lastNote.time });
      if (note.kind === 'end') playing.delete(note.id);
      onNote(note);
    }
  }
  function look(): void {
    if (scratch.isStopped) return;
    read();
    for (const [id, { activity, since }] of playing)
      if (process.uptime() - since > MOST_SILENT_SECONDS[activity]) hung ??= { id, activity };
    // Jest would start a worker that has died again, and play its whole file once more.
    const hasDied = [...playing.values()].some(({ pid }) => !isRunning(pid));
    const isStuck = !playing.size && process.uptime() - lastNote.time > MOST_SILENT_SECONDS.loading;
    if (hung || hasDied || isStuck) launched.kill();
  }
  const looking = setInterval(look, LOOK_INTERVAL);
  const { output } = await launched.ended.finally(() => clearInterval(looking));
  read();
  for (const file of files) scratch.remove(file);
  return { output, hung, interrupted: hung ? [] : [...playing.keys()] };
}
