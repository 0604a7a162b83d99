// Runs the latest release's tests, examples and type tests, as they stood, against today's build. They contain those of
// the releases before it. released-scan.mjs runs its tests of `jooks scan`, and the tests that its scan wrote.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { testScan } from './released-scan.mjs';

const RELEASE = '545f427';

const root = path.resolve(import.meta.dirname, '..');

// The only things that may differ from the release's own: [file, its text, today's text].
const CORRECTED = [
  // Under its own name, the release would resolve `jooks` to itself.
  ['package.json', '"name": "jooks"', '"name": "released"'],
  ['__tests__/migrate.test.ts', "['src/cli/index.ts']", JSON.stringify([path.join(root, 'src/cli/index.ts')])],
  // A bug's row has gained a field, and a hook with nothing to try holds.
  ['matrix/tests/scan.test.js', "'reason', 'line']", "'reason', 'line', 'severity']"],
  ['matrix/tests/scan-hooks.js', "useConstant: 'needs-setup'", "useConstant: 'holds'"],
];

// These read the release's own source or docs, rather than call its API.
const NOT_OF_THE_API = {
  files: ['differential', 'overrides-bundle', '__tests__/scan/'],
  tests: ['values print briefly', 'the table has every hook', 'docs/architecture.md', 'links to what exists'],
};

async function test(work) {
  const run = (command, ...args) =>
    execFileSync(path.join(root, 'node_modules/.bin', command), args, { cwd: work, stdio: 'inherit' });
  execFileSync('tar', ['-x', '-C', work], { input: execSync(`git archive ${RELEASE}`, { cwd: root, maxBuffer: 1e8 }) });
  for (const file of ['dist', 'package.json']) {
    cpSync(path.join(root, file), path.join(work, 'node_modules/jooks', file), { recursive: true });
  }
  for (const [file, before, after] of CORRECTED) {
    const text = readFileSync(path.join(work, file), 'utf8');
    if (!text.includes(before)) throw new Error(`${file} at ${RELEASE} does not contain: ${before}`);
    writeFileSync(path.join(work, file), text.replace(before, after));
  }
  const config = {
    ...(await import(path.join(work, 'jest.config.js'))).default,
    maxWorkers: '100%',
    moduleNameMapper: {},
    snapshotSerializers: [path.join(root, 'scripts/without-names.js')],
    testPathIgnorePatterns: NOT_OF_THE_API.files,
  };
  run('jest', '--ci', '--config', JSON.stringify(config), '-t', `^(?!.*(${NOT_OF_THE_API.tests.join('|')}))`);
  const flags = '--ignoreConfig --noEmit --strict --jsx react-jsx --target es2022 --module node16 --skipLibCheck';
  run('tsc', ...flags.split(' '), 'matrix/tests/types.tsx');
}

const work = path.join(root, '.work/released');
rmSync(work, { recursive: true, force: true });
mkdirSync(work, { recursive: true });
try {
  await test(work);
  await testScan(work);
} finally {
  rmSync(work, { recursive: true, force: true });
}
