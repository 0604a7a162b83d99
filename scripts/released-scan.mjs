// Holds today's `jooks scan` to a release's: its flags, exit statuses and JSON fields, and the tests that it wrote.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
  cpSync(path.join(release, 'examples'), path.join(project, 'examples'), { recursive: true });
  // One test holds a report to the README's, and a report's wording may change.
  cpSync(path.join(import.meta.dirname, '../README.md'), path.join(project, 'README.md'));
  write(project, { 'esm/package.json': '{ "type": "module" }' });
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
  const installed = path.join(app, 'node_modules/jooks');
  cpSync(path.join(release, 'dist'), path.join(installed, 'dist'), { recursive: true });
  write(installed, {
    'package.json': JSON.stringify({
      ...JSON.parse(readFileSync(path.join(release, 'package.json'), 'utf8')),
      name: 'jooks',
    }),
  });
  const rows = run(path.join(installed, 'dist/cli.js'), 'scan', '--write', '--json', '--wrapper', 'src/wrapper.ts');
  rmSync(installed, { recursive: true });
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
