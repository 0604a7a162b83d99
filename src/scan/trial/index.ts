// Ships as scan-trial.js, which only the files that `jooks scan` writes for itself load, inside the project's runner.
import { openSync, writeSync } from 'node:fs';
import { Attempts, type Subject, type Tools } from './attempt';
import { guardSystem } from './guards';
import { judge } from './judge';
import { needsSetup, type Judgement, type Note } from './protocol';
import { messageOf } from './reasons';

export interface Trial extends Subject {
  id: number;
  /** How many of its calls are to be explored. */
  wanted: number;
}

function logTo(file: string): (note: Note) => void {
  const descriptor = openSync(file, 'a');
  return (note) => writeSync(descriptor, `${JSON.stringify(note)}\n`);
}

export function probe(log: string): void {
  logTo(log)({ kind: 'probe', hasDocument: typeof document !== 'undefined' });
}

async function play(trial: Trial, tools: Tools, onRun: () => void): Promise<Judgement> {
  let attempts: Attempts;
  try {
    const { wrapper } = await trial.load();
    attempts = new Attempts(tools, trial, trial.guess(), wrapper, onRun);
  } catch (error) {
    return needsSetup(`It cannot be loaded: ${JSON.stringify(messageOf(error))}. Make it load under your runner.`);
  }
  return judge(attempts, trial.wanted);
}

/** Hooks log as they fail, hundreds of times over. Returns what gives the console its voice back. */
function silence(): () => void {
  const { log, info, warn, error, debug } = console;
  const quiet = (): void => {};
  Object.assign(console, { log: quiet, info: quiet, warn: quiet, error: quiet, debug: quiet });
  return () => Object.assign(console, { log, info, warn, error, debug });
}

export async function playTrials(log: string, tools: Tools, trials: Trial[]): Promise<void> {
  const note = logTo(log);
  let attempt: string | undefined;
  const undoings = [silence(), guardSystem((what) => (attempt ??= what))];
  try {
    for (const trial of trials) {
      let lastSign = -Infinity;
      const showLife = (): void => {
        if (process.uptime() - lastSign < 1) return;
        lastSign = process.uptime();
        note({ kind: 'alive', id: trial.id, pid: process.pid });
      };
      note({ kind: 'alive', id: trial.id, pid: process.pid });
      attempt = undefined;
      const judgement = await play(trial, tools, showLife);
      const refused =
        attempt &&
        needsSetup(`It tries to ${attempt}. Run with --write, and mock the module that does.`, judgement.choices);
      note({ kind: 'end', id: trial.id, ...(refused || judgement) });
      if (typeof document !== 'undefined') document.body?.replaceChildren?.();
    }
  } finally {
    for (const undo of undoings) undo();
  }
}
