import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ImportGraph } from './imports';
import type { Launched, Launcher } from './launcher';
import { versionOf } from './packages';
import { flagsTaking, type Listed, type Runner } from './runner';
import type { VitestRequest } from './vitest-reporter';

function ask(launcher: Launcher, request: VitestRequest): Launched {
  const major = parseInt(versionOf('vitest', launcher.root) ?? '');
  const args = [
    ...['run', '--coverage.enabled=false', '--no-cache', '--retry=0', '--testNamePattern=.', '--reporter=dot'],
    `--reporter=${path.join(__dirname, 'vitest-reporter.mjs')}`,
    ...(major < 4 ? ['--minWorkers=1'] : []),
    ...(major >= 5 ? ['--no-fsModuleCache'] : []),
    `--maxWorkers=${launcher.workers}`,
    '--bail=0',
  ];
  return launcher.launch(args, request);
}

export const vitest: Runner = {
  name: 'vitest',
  commands: { vitest: [] },
  flags: {
    ...flagsTaking(0, 'globals dom isolate no-isolate'),
    ...flagsTaking(1, 'c config configLoader r root dir mode environment pool project workspace exclude'),
  },
  environments: { jsdom: 'jsdom', 'happy-dom': 'happy-dom' },
  mockingObject: 'vi',
  // Starting a file takes longer than exploring a hook, and a trial can load the project's modules anew for each.
  // With only large files, one worker would still be at a slow one when the others have ended.
  hooksInAFile: { first: 100, last: 25, few: 3 },
  async list(launcher, files) {
    const answer = launcher.scratch.newFile('[]');
    const { output } = await ask(launcher, { files, answer }).ended;
    return { listed: JSON.parse(readFileSync(answer, 'utf8')) as Listed[], output };
  },
  async trace(launcher, files) {
    const graph = launcher.scratch.newFile('null');
    const { output } = await ask(launcher, { files, graph }).ended;
    return { graph: (JSON.parse(readFileSync(graph, 'utf8')) as ImportGraph | null) ?? undefined, output };
  },
  run: (launcher, files, { id }) => ask(launcher, { files, project: id }),
  limitOf(version) {
    const [major = 0, minor = 0] = version.split('.').map(Number);
    return major < 2 || (major === 2 && minor < 1) ? 'it needs Vitest 2.1 or later' : undefined;
  },
};
