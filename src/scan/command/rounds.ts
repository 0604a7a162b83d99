// Has the runner play every hook's trial. One that hangs or crashes ends its round, and the next goes on without it.
import { needsSetup, type Judgement } from '../trial/protocol';
import type { Dialect } from '../write/dialect';
import type { Hook } from '../guess/hooks';
import type { Layout } from './layout';
import { readNotes } from './log';
import { WORKERS, type Runner } from '../project/runner';
import type { Scratch } from '../project/scratch';
import { trialFile } from './trial-file';

export interface Venue {
  runner: Runner;
  scratch: Scratch;
  layout: Layout;
  dialect: Dialect;
}

const MOST_IN_A_FILE = 60;
const LOOK_INTERVAL = 200;
/** How long a trial may go without a run. Before its first, it waits for all that the hook imports to load. */
const MOST_SILENT_SECONDS = { loading: 60, running: 15 };
const MOST_SECONDS = 120;

type Numbered = [id: number, Hook];

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function split(hooks: Numbered[]): Numbered[][] {
  const files = Math.min(hooks.length, WORKERS * Math.ceil(hooks.length / MOST_IN_A_FILE / WORKERS));
  const bound = (index: number): number => Math.floor((index * hooks.length) / files);
  return Array.from({ length: files }, (_, index) => hooks.slice(bound(index), bound(index + 1)));
}

/** Gives the ids of the hooks that were being played when the round ended, and what the runner printed. */
async function playRound(
  { runner, scratch, layout, dialect }: Venue,
  hooks: Numbered[],
  onJudgement: (id: number, judgement: Judgement) => void,
): Promise<{ interrupted: number[]; output: string }> {
  const log = scratch.newLog();
  const shares = split(hooks);
  const files = shares.map((share, index) => {
    const file = layout(share[0]![1].file, `${scratch.token}-${index}`);
    scratch.create(file, trialFile(dialect, file, log, share));
    return file;
  });
  const started = runner.run();
  const playing = new Map<number, { since: number; limit: number; pid: number }>();
  let notesRead = 0;
  let isKilled = false;
  function look(): void {
    for (const note of readNotes(log).slice(notesRead)) {
      notesRead++;
      if (note.kind === 'alive') {
        const now = process.uptime();
        const { since = now, limit = 0 } = playing.get(note.id) ?? {};
        const silence = MOST_SILENT_SECONDS[limit ? 'running' : 'loading'];
        playing.set(note.id, { since, pid: note.pid, limit: Math.min(now + silence, since + MOST_SECONDS) });
      }
      if (note.kind !== 'end') continue;
      playing.delete(note.id);
      onJudgement(note.id, note);
    }
    for (const [id, { since, limit, pid }] of isKilled ? [] : playing) {
      // Jest would start the worker again, and play its whole file once more.
      if (!isRunning(pid)) return started.kill();
      if (process.uptime() < limit) continue;
      const seconds = Math.round(limit - since);
      onJudgement(
        id,
        needsSetup(
          `It did not finish in ${seconds} seconds, and may loop for ever. Run with --write, and try its test alone.`,
        ),
      );
      isKilled = true;
      started.kill();
    }
  }
  const looking = setInterval(look, LOOK_INTERVAL);
  const output = await started.output.finally(() => clearInterval(looking));
  look();
  for (const file of files) scratch.remove(file);
  return { interrupted: isKilled ? [] : [...playing.keys()], output };
}

export async function judgeAll(venue: Venue, hooks: Hook[], onProgress: () => void): Promise<Judgement[]> {
  const judgements = new Map<number, Judgement>();
  function onJudgement(id: number, judgement: Judgement): void {
    if (judgements.has(id)) return;
    judgements.set(id, judgement);
    onProgress();
  }
  async function play(some: Numbered[]): Promise<void> {
    const waiting = some.filter(([id]) => !judgements.has(id));
    if (!waiting.length) return;
    const judgedBefore = judgements.size;
    const { interrupted, output } = await playRound(venue, waiting, onJudgement);
    const [only] = waiting;
    if (waiting.length === 1) {
      const said = /^.*(Error|signal|crash).*$/m.exec(output)?.[0].trim() ?? 'nothing';
      return onJudgement(
        only![0],
        needsSetup(
          `The runner crashed on it, and said ${JSON.stringify(said.slice(0, 200))}. Run with --write, and try its test alone.`,
        ),
      );
    }
    // One crash can end every worker, so each suspect is played alone. With no suspect and no progress, each half is.
    for (const id of interrupted) await play(waiting.filter(([each]) => each === id));
    if (judgements.size === judgedBefore) await play(waiting.slice(0, waiting.length / 2));
    await play(waiting);
  }
  await play([...hooks.entries()]);
  return hooks.map((_, id) => judgements.get(id)!);
}
