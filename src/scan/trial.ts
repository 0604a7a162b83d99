// Ships as scan-trial.js, which only the files that `jooks scan` writes for itself load, inside the project's runner.
import type { Tools } from '../harness/rig/tools';
import { playJob } from '../trial';
import { judge } from './judge';

export const playTrials = (jobFile: string, tools: Tools): Promise<void> => playJob(jobFile, tools, judge);
