import { readFileSync } from 'node:fs';
import path from 'node:path';
import { flagsTaking, type Runner } from './runner';

export const vitest: Runner = {
  name: 'vitest',
  commands: { vitest: [] },
  flags: {
    ...flagsTaking(0, 'globals dom isolate no-isolate'),
    ...flagsTaking(1, 'c config configLoader r root dir mode environment pool project workspace exclude'),
  },
  projectFlag: '--project',
  environments: { jsdom: 'jsdom', 'happy-dom': 'happy-dom' },
  mockingObject: 'vi',
  // Starting a file takes longer than exploring a hook, and a trial can load the project's modules anew for each.
  // With only large files, one worker would still be at a slow one when the others have ended.
  hooksInAFile: { first: 100, last: 25, few: 3 },
  runArguments: (version) => [
    'run',
    '--coverage.enabled=false',
    '--no-cache',
    '--reporter=dot',
    `--reporter=${path.join(__dirname, 'scan-preloader.mjs')}`,
    '--retry=0',
    ...(parseInt(version) >= 5 ? ['--no-fsModuleCache'] : []),
  ],
  async list(launcher) {
    const json = launcher.scratch.newFile('[]');
    const output = await launcher.launch(['list', '--filesOnly', `--json=${json}`]).output;
    const files = JSON.parse(readFileSync(json, 'utf8')) as Array<{ file: string; projectName?: string }>;
    const listed = files.map(({ file, projectName: project = '' }) => ({
      file,
      project,
      selection: project ? [`${this.projectFlag}=${project}`] : [],
    }));
    return { listed, output };
  },
  limitOf(version) {
    const [major = 0, minor = 0] = version.split('.').map(Number);
    return major < 2 || (major === 2 && minor < 1)
      ? 'it needs Vitest 2.1 or later, which can list its test files'
      : undefined;
  },
};
