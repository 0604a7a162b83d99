// Runs the tests, examples and type tests of each release, as they stood, against today's build.
// For a release that has `jooks scan`, released-scan.mjs also runs its tests of that command, and the tests that it wrote.
// Usage: node scripts/released.mjs [commit…]
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { testScan } from './released-scan.mjs';

const REFUSALS = '__tests__/explore/__snapshots__/search.test.ts.snap';
const MESSAGES = '__tests__/diagnostics/__snapshots__/messages.test.tsx.snap';

// The errors for an unknown option and an unknown law list them all.
const NEW_OPTIONS = 'sameSpies, compareCalls, compareStores, focused, handlers';
const NEW_LAWS =
  'dependencies, keys, leftover, repeatedWork, mutation, recovery, polling, staleMemo, uncalledCallback, reopening';

// What differs from the first two.
const CORRECTED = [
  // The error lists every option, and there are more of them.
  [MESSAGES, 'maxUpdates, timeout.', 'maxUpdates, timeout, attach.'],
  // Jooks logs when React would. Any other output still fails a test.
  ['__tests__/support/quiet-console.ts', 'void logged.push(', 'void (/^Jooks: /.test(args[0]) || logged.push('],
  ['__tests__/support/quiet-console.ts', '...args]);', '...args]));'],
  // ViewTransition is rendered, so another element stands for an unknown one.
  ['__tests__/diagnostics/messages.test.tsx', '  ViewTransition,\n', ''],
  [
    '__tests__/diagnostics/messages.test.tsx',
    'const SCENARIOS',
    "const ViewTransition = Symbol.for('react.suspense_list');\nconst SCENARIOS",
  ],
  [MESSAGES, 'ViewTransition (react.view_transition)', 'SuspenseList (react.suspense_list)'],
];

// For each release, the only expectations that may differ from its own: [file, its text, today's text].
const RELEASES = {
  e3763ec: [...CORRECTED, [MESSAGES, 'Its options are: verbose,', 'Its options are: live, createNodeMock, verbose,']],
  b749f7d: [
    ...CORRECTED,
    [REFUSALS, 'horizon, replay.', `horizon, replay, events, outside, attach, ${NEW_OPTIONS}.`],
    [REFUSALS, 'always, atRest."', `always, atRest, batched, missedEvent, hydration, stableData, ${NEW_LAWS}."`],
  ],
  '946df38': [
    [REFUSALS, 'outside, attach.', `outside, attach, ${NEW_OPTIONS}.`],
    [REFUSALS, 'stableData."', `stableData, ${NEW_LAWS}."`],
  ],
};
const WITH_SCAN = ['946df38'];

// These read the release's own source or docs, rather than call its API.
const NOT_OF_THE_API = {
  files: ['differential', 'overrides-bundle'],
  tests: ['values print briefly', 'the table has every hook', 'docs/architecture.md', 'links to what exists'],
};

const root = path.resolve(import.meta.dirname, '..');

async function test(release, changed, work) {
  const run = (command, ...args) =>
    execFileSync(path.join(root, 'node_modules/.bin', command), args, { cwd: work, stdio: 'inherit' });
  execFileSync('tar', ['-x', '-C', work], { input: execSync(`git archive ${release}`, { cwd: root, maxBuffer: 1e8 }) });
  for (const file of ['dist', 'package.json']) {
    cpSync(path.join(root, file), path.join(work, 'node_modules/jooks', file), { recursive: true });
  }
  // Under its own name, the release would resolve `jooks` to itself.
  for (const [file, before, after] of [['package.json', '"name": "jooks"', '"name": "released"'], ...changed]) {
    const text = readFileSync(path.join(work, file), 'utf8');
    if (!text.includes(before)) throw new Error(`${file} at ${release} does not contain: ${before}`);
    writeFileSync(path.join(work, file), text.replace(before, after));
  }
  const config = {
    ...(await import(path.join(work, 'jest.config.js'))).default,
    moduleNameMapper: {},
    testPathIgnorePatterns: NOT_OF_THE_API.files,
  };
  run('jest', '--ci', '--config', JSON.stringify(config), '-t', `^(?!.*(${NOT_OF_THE_API.tests.join('|')}))`);
  const flags = '--ignoreConfig --noEmit --strict --jsx react-jsx --target es2022 --module node16 --skipLibCheck';
  run('tsc', ...flags.split(' '), 'matrix/tests/types.tsx');
}

const asked = process.argv.slice(2);
for (const release of asked.length ? asked : Object.keys(RELEASES)) {
  const work = path.join(root, '.work', `released-${release}`);
  rmSync(work, { recursive: true, force: true });
  mkdirSync(work, { recursive: true });
  try {
    await test(release, RELEASES[release], work);
    if (WITH_SCAN.includes(release)) await testScan(work);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
