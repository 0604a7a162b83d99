import fs from 'node:fs';
import path from 'node:path';
import { playJob } from '../../src/trial';
import { createFolder, createProject, tools } from './in-process';

const project = createProject({
  useMarking: 'Object.assign(globalThis, { mark: {} }); export const useMarking = () => 1;',
  usePlain: 'export const usePlain = () => 2;',
});
const folder = createFolder({});

// The command takes a trial that shows life and never ends for a hang, or a crash.
it('tells nothing more of a hook that has ended, though its modules are loaded again', async () => {
  const [job, log] = ['job', 'log'].map((name) => path.join(folder, name));
  const tasks = ['useMarking', 'usePlain'].map((name, id) => [id, { plan: project.planOf(name) }]);
  fs.writeFileSync(job, JSON.stringify({ log, runner: 'jest', tasks }));
  await playJob(job, tools, async () => 'played');
  const notes = fs.readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
  const course = notes.map(({ kind, id }) => `${kind} ${id}`).filter((each, at, all) => each !== all[at - 1]);
  expect(course).toEqual(['alive 0', 'end 0', 'alive 1', 'end 1']);
});
