import { readFileSync } from 'node:fs';
import path from 'node:path';
import { flagsTaking, type Listed, type Runner } from './runner';

/** Tells jest-sequencer.ts where to write. */
export const LISTING_VARIABLE = 'JOOKS_SCAN_LISTING';

const ONCE = ['--watchAll=false', '--watchman=false'];

export const jest: Runner = {
  name: 'jest',
  commands: { jest: [], 'react-scripts': ['test'], craco: ['test'], 'react-app-rewired': ['test'] },
  flags: {
    ...flagsTaking(0, 'automock clearMocks resetMocks resetModules restoreMocks injectGlobals'),
    ...flagsTaking(
      1,
      `c config rootDir preset env testEnvironment testEnvironmentOptions globals globalSetup globalTeardown resolver
      moduleNameMapper transform testRunner`,
    ),
    ...flagsTaking(
      'many',
      `projects selectProjects ignoreProjects roots setupFiles setupFilesAfterEnv modulePaths moduleDirectories
      moduleFileExtensions testMatch testRegex transformIgnorePatterns`,
    ),
  },
  projectFlag: '--selectProjects',
  environments: { jsdom: 'jest-environment-jsdom', '@happy-dom/jest-environment': '@happy-dom/jest-environment' },
  mockingObject: 'jest',
  // Jest can only reset every module, those of the set-up files too, so a new file is the one way to start afresh.
  hooksInAFile: { first: 1, last: 1, few: 1 },
  runArguments: () => [...ONCE, '--ci', '--coverage=false', '--reporters=default', '--forceExit'],
  async list(launcher) {
    const file = launcher.scratch.newFile('[]');
    const sequencer = `--testSequencer=${path.join(__dirname, 'scan-sequencer.js')}`;
    const output = await launcher.launch(['--listTests', ...ONCE, sequencer], { [LISTING_VARIABLE]: file }).output;
    return { listed: JSON.parse(readFileSync(file, 'utf8')) as Listed[], output };
  },
};
