// Usage: node matrix/run.mjs [project…]
import { exec, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { pinned } from '../bench/project.mjs';
import { testFilesOf } from '../scripts/doc-blocks.js';
import { PROJECTS } from './projects.mjs';

const root = path.resolve(import.meta.dirname, '..');
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PROJECTS));
if (unknown) throw new Error(`There is no project "${unknown}". Choose from: ${Object.keys(PROJECTS).join(', ')}.`);
const names = asked.length ? asked : Object.keys(PROJECTS);

const MOST_AT_ONCE = 4;
const totals = { passed: 0, failed: 0 };

async function check(label, command, cwd) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    PATH: [path.join(cwd, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
  };
  const start = performance.now();
  const [failure, stdout, stderr] = await new Promise((resolve) =>
    exec(command, { cwd, env, timeout: 600_000, maxBuffer: Infinity }, (...outcome) => resolve(outcome)).stdin.end(),
  );
  const seconds = Math.round((performance.now() - start) / 1000);
  totals[failure ? 'failed' : 'passed']++;
  console.log(failure ? `FAIL  ${label}\n$ ${command}\n${stdout}${stderr}` : `ok    ${label} (${seconds} s)`);
  return !failure;
}

function writeManual(folder) {
  mkdirSync(folder);
  ['README.md', 'docs/recipes.md'].flatMap(testFilesOf).forEach((source, index) => {
    const forVitest = source.replace(/\bjest\./g, 'vi.').replace('@jest-', '@vitest-');
    writeFileSync(path.join(folder, `jest-${index}.test.tsx`), source);
    if (!source.includes('jest-fetch-mock')) writeFileSync(path.join(folder, `vitest-${index}.test.tsx`), forVitest);
  });
}

function createProject(directory, files = {}) {
  const write = (file, value) => writeFileSync(path.join(directory, file), JSON.stringify(value));
  mkdirSync(directory);
  for (const copy of ['cjs', 'esm'])
    cpSync(path.join(root, 'matrix/tests'), path.join(directory, copy), { recursive: true });
  cpSync(path.join(root, 'examples'), path.join(directory, 'examples'), { recursive: true });
  cpSync(path.join(root, 'README.md'), path.join(directory, 'README.md'));
  writeManual(path.join(directory, 'manual'));
  write('package.json', { private: true });
  for (const [file, value] of Object.entries(files)) write(file, value);
  write('esm/package.json', { type: 'module' });
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'commonjs',
    jsx: 'react-jsx',
    types: ['jest'],
    rootDir: '.',
  };
  write('tsconfig.json', { compilerOptions: { ...compilerOptions, skipLibCheck: true } });
}

async function checkProject(name, directory, tarball) {
  const { packages, runs, files, fromGit } = PROJECTS[name];
  const jooks = fromGit ? `git+${pathToFileURL(root)}` : tarball;
  createProject(directory, files);
  const install = `npm install --no-audit --no-fund --prefer-offline "${jooks}" ${packages.map(pinned).join(' ')}`;
  if (!(await check(`${name}: install`, install, directory))) return;
  for (const [label, command] of Object.entries(runs)) await check(`${name}: ${label}`, command, directory);
}

const work = mkdtempSync(path.join(tmpdir(), 'jooks-matrix-'));
try {
  const packed = execSync(`npm pack --silent --pack-destination "${work}"`, { cwd: root, encoding: 'utf8' });
  const tarball = path.join(work, packed.trim().split('\n').at(-1));
  await Promise.all([
    check('publint', `publint --strict "${tarball}"`, root),
    check('are the types wrong', `attw "${tarball}"`, root),
  ]);
  // Where real work cannot be seen, `explore` gives it a fixed time to show itself.
  const alone = names.filter((name) => PROJECTS[name].needsIdleCores);
  // A project for each core. The scans take longest, so they go first.
  const waiting = names
    .filter((name) => !alone.includes(name))
    .sort((a, b) => b.startsWith('scan') - a.startsWith('scan'));
  async function checkWaiting() {
    for (let name; (name = waiting.shift());) await checkProject(name, path.join(work, name), tarball);
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_AT_ONCE) }, checkWaiting));
  for (const name of alone) await checkProject(name, path.join(work, name), tarball);
} finally {
  rmSync(work, { recursive: true, force: true });
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
