// Plays one file's trials, inside the project's runner.
import { openSync, readFileSync, writeSync } from 'node:fs';
import { maskSecrets } from '../env/secrets';
import type { Activity } from '../harness/rig/loader';
import type { Tools } from '../harness/rig/tools';
import { guardSystem } from './guards';
import { Isolation } from './isolation';
import type { Job, Note, Stop, Task, WrapperCheck } from './protocol';
import { playTrial, type Work } from './trial';
import { checkWrapper } from './wrapper';

export const readJob = (file: string): Job => JSON.parse(readFileSync(file, 'utf8')) as Job;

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
  isolation: Isolation,
  note: (note: Note) => void,
): Promise<boolean> {
  const lacksDocument = needsDocument && typeof document === 'undefined';
  let check: WrapperCheck = {};
  if (wrapper && !lacksDocument) {
    // If it does not load, the check says so.
    await isolation.load(async () => tools.load(wrapper.module)).catch(() => undefined);
    check = await checkWrapper(wrapper, tools);
  }
  note({ kind: 'probe', lacksDocument, ...check, fault: check.fault && maskSecrets(check.fault) });
  return !lacksDocument && !check.fault;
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

export async function playJob<Own extends Task, Outcome>(
  jobFile: string,
  tools: Tools,
  work: Work<Own, Outcome>,
): Promise<void> {
  const { log, runner, tasks, probe } = readJob(jobFile);
  const note = logTo(log);
  let harm: Stop | undefined;
  function onHarm(what: string): void {
    harm ??= { cause: 'harmful', reason: `It tries to ${what}. Mock the module that does, in a set-up file.` };
  }
  const undoings = [silence(), guardSystem(onHarm)];
  const isolation = new Isolation(tools);
  let showLife: (activity: Activity) => void;
  // The last hook's modules may be loaded once more, and that is the next one's time.
  const onActivity = (activity: Activity): void => showLife(activity);
  try {
    if (probe && !(await passes(probe, tools, isolation, note))) return;
    for (const [id, task] of tasks) {
      showLife = lifeSigns(id, note);
      onActivity('loading');
      await isolation.restore();
      harm = undefined;
      const ending = await playTrial(task as Own, work, { runner, tools, isolation, onActivity });
      note({ kind: 'end', id, ending: { ...ending, stop: harm ?? ending.stop } });
    }
  } finally {
    for (const undo of undoings) undo();
  }
}
