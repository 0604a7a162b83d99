// Ships as diff-trial.js, which only the files that `jooks diff` writes for itself load, inside the project's runner.
import type { Tools } from '../harness/rig/tools';
import { playJob, readJob } from '../trial';
import { Coverage } from './coverage';
import type { DiffTask } from './protocol';
import { takeAll } from './takes';

export async function playTrials(jobFile: string, tools: Tools): Promise<void> {
  const changed = (readJob(jobFile).tasks[0]?.[1] as DiffTask | undefined)?.changed ?? {};
  const coverage = Object.keys(changed).length ? new Coverage(changed) : undefined;
  try {
    await playJob(jobFile, tools, (rig, task: DiffTask) => takeAll(rig, task, coverage));
  } finally {
    coverage?.close();
  }
}
