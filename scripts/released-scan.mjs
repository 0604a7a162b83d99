// Holds today's `jooks scan` to a release's: its flags, exit statuses and JSON fields, and the tests that it wrote.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createProject } from '../bench/project.mjs';

const PACKAGES = [
  'react',
  '@types/react',
  'zustand',
  'axios',
  'jest',
  'ts-jest',
  'jest-environment-jsdom',
  'typescript',
  'prettier',
];

// The only expectations that may differ from the release's own: [file, its text, today's text].
const CORRECTED = [
  // It reads its key from storage only once, which is a bug.
  ['scan-hooks.js', "useStored: 'holds'", "useStored: 'bug keys'"],
  // ResizeObserver has a fake, so another API stands for one that is missing.
  ['scan-hooks.js', 'new ResizeObserver', 'new ReportingObserver'],
  ['scan.test.js', '/ResizeObserver is not', '/ReportingObserver is not'],
  // A row has one more field.
  ['scan.test.js', "'laws', 'reason']", "'laws', 'reason', 'line']"],
  // A running scan may remove a folder as the test is reading it, so the test reads again.
  [
    'scan.test.js',
    'const listing = () => fs.readdirSync(top, { recursive: true }).sort();',
    `function listing() {
      try { return fs.readdirSync(top, { recursive: true }).sort(); }
      catch (error) { if (error.code === 'ENOENT' && error.path !== top) return listing(); throw error; }
    }`,
  ],
];

const tsconfig = { module: 'commonjs', allowJs: true, isolatedModules: true, rootDir: '.' };
const MANIFEST = {
  scripts: { test: 'jest' },
  jest: { transform: { '\\.[jt]s$': ['ts-jest', { tsconfig }] }, moduleNameMapper: { '^@/(.*)': '<rootDir>/src/$1' } },
};
const STATUSES = { bug: 'failed', holds: 'passed', 'needs-setup': 'pending' };

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

function runItsTests(release, project) {
  cpSync(path.join(release, 'matrix/tests'), path.join(project, 'esm'), { recursive: true });
  for (const name of ['README.md', 'examples'])
    cpSync(path.join(release, name), path.join(project, name), { recursive: true });
  write(project, { 'esm/package.json': '{ "type": "module" }' });
  for (const [file, before, after] of CORRECTED) {
    const text = readFileSync(path.join(project, 'esm', file), 'utf8');
    assert.ok(text.includes(before), `${file} does not contain: ${before}`);
    write(project, { [`esm/${file}`]: text.replace(before, after) });
  }
  const PATH = [path.join(project, 'node_modules/.bin'), process.env.PATH].join(path.delimiter);
  execFileSync(process.execPath, ['--test', 'esm/scan.test.js'], {
    cwd: project,
    stdio: 'inherit',
    env: { ...process.env, PATH },
  });
}

/** The release's own command writes the tests, and they then run on today's Jooks. */
async function runWhatItWrote(release, project) {
  const app = path.join(project, 'written');
  const { FILES } = await import(path.join(project, 'esm/scan-hooks.js'));
  write(app, {
    ...FILES,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, allowJs: true, paths: { '@/*': ['./src/*'] } },
    }),
    'package.json': JSON.stringify(MANIFEST),
  });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: release, stdio: 'inherit' });
  const run = (...args) => JSON.parse(spawnSync(process.execPath, args, { cwd: app, encoding: 'utf8' }).stdout);
  const rows = run(path.join(release, 'dist/cli.js'), 'scan', '--write', '--json', '--wrapper', 'src/wrapper.ts');
  const { testResults } = run(path.join(project, 'node_modules/jest/bin/jest.js'), '--json');
  const ran = testResults.map(({ assertionResults: [{ title, status }] }) => [title.split(' ')[0], status]);
  assert.deepEqual(
    Object.fromEntries(ran),
    Object.fromEntries(rows.map(({ hook, verdict }) => [hook, STATUSES[verdict]])),
  );
  assert.deepEqual(new Set(ran.map(([, status]) => status)), new Set(Object.values(STATUSES)));
  console.log(`The ${ran.length} tests that the release wrote end as its scan said.`);
}

/** `release` is a folder with the release's files. */
export async function testScan(release) {
  const project = createProject(PACKAGES);
  runItsTests(release, project);
  await runWhatItWrote(release, project);
}
