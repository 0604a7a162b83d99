// Ships as scan-trial.js, which only the files that `jooks scan` writes for itself load, inside the project's runner.
import { openSync, readFileSync, writeSync } from 'node:fs';
import { needsSetup } from './judgement';
import { guardSystem } from './guards';
import { limitListeners, markModules } from './isolation';
import { faultOf, playTrial } from './play';
import type { Activity, Job, Note } from './protocol';
import type { Tools } from './tools';

const readJob = (file: string): Job => JSON.parse(readFileSync(file, 'utf8')) as Job;

function logTo(file: string): (note: Note) => void {
  const descriptor = openSync(file, 'a');
  return (note) => writeSync(descriptor, `${JSON.stringify(note)}\n`);
}

/** Hooks log as they fail, hundreds of times over. Returns what gives the console its voice back. */
function silence(): () => void {
  const { log, info, warn, error, debug } = console;
  const quiet = (): void => {};
  Object.assign(console, { log: quiet, info: quiet, warn: quiet, error: quiet, debug: quiet });
  return () => Object.assign(console, { log, info, warn, error, debug });
}

/** Tells that the runner can play a trial, and in what surroundings. Gives whether those will do. */
async function passes(
  { wrapper, needsDocument }: NonNullable<Job['probe']>,
  tools: Tools,
  note: (note: Note) => void,
): Promise<boolean> {
  const lacksDocument = needsDocument && typeof document === 'undefined';
  const fault = wrapper && !lacksDocument ? await faultOf(wrapper, tools) : undefined;
  note({ kind: 'probe', lacksDocument, fault });
  return !lacksDocument && !fault;
}

/** Tells of each change of activity, and otherwise of life about once a second. */
function lifeSigns(id: number, note: (note: Note) => void): (activity: Activity) => void {
  let last: { activity: Activity; time: number } | undefined;
  return (activity) => {
    if (activity === last?.activity && process.uptime() - last.time < 1) return;
    last = { activity, time: process.uptime() };
    note({ kind: 'alive', id, pid: process.pid, activity });
  };
}

export async function playTrials(jobFile: string, tools: Tools): Promise<void> {
  const { log, runner, plans, probe } = readJob(jobFile);
  const note = logTo(log);
  const forgetModules = markModules(tools);
  let harm: string | undefined;
  const undoings = [silence(), limitListeners(), guardSystem((what) => (harm ??= what))];
  try {
    if (probe && !(await passes(probe, tools, note))) return;
    for (const [index, [id, plan]] of plans.entries()) {
      if (index || probe?.wrapper) forgetModules();
      harm = undefined;
      const judgement = await playTrial(plan, runner, tools, lifeSigns(id, note));
      const refused =
        harm && needsSetup(`It tries to ${harm}. Run with --write, and mock the module that does.`, judgement.choices);
      note({ kind: 'end', id, judgement: refused || judgement });
    }
  } finally {
    for (const undo of undoings) undo();
  }
}
