// Usage: node matrix/run.mjs [project…]
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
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

const totals = { passed: 0, failed: 0 };

function check(label, command, cwd) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    PATH: [path.join(cwd, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
  };
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8', timeout: 600_000 });
  totals[status === 0 ? 'passed' : 'failed']++;
  console.log(status === 0 ? `ok    ${label}` : `FAIL  ${label}\n$ ${command}\n${stdout}${stderr}`);
  return status === 0;
}

function writeManual(folder) {
  mkdirSync(folder);
  ['README.md', 'docs/recipes.md'].flatMap(testFilesOf).forEach((source, index) => {
    const forVitest = source.replace(/\bjest\./g, 'vi.').replace('@jest-', '@vitest-');
    writeFileSync(path.join(folder, `jest-${index}.test.tsx`), source);
    writeFileSync(path.join(folder, `vitest-${index}.test.tsx`), forVitest);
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

const work = mkdtempSync(path.join(tmpdir(), 'jooks-matrix-'));
try {
  const packed = execSync(`npm pack --silent --pack-destination "${work}"`, { cwd: root, encoding: 'utf8' });
  const tarball = path.join(work, packed.trim().split('\n').at(-1));
  check('publint', `publint --strict "${tarball}"`, root);
  check('are the types wrong', `attw "${tarball}"`, root);
  for (const name of names) {
    const { packages, runs, files, fromGit } = PROJECTS[name];
    const directory = path.join(work, name);
    const jooks = fromGit ? `git+${pathToFileURL(root)}` : tarball;
    createProject(directory, files);
    const install = `npm install --no-audit --no-fund --prefer-offline "${jooks}" ${packages.map(pinned).join(' ')}`;
    if (!check(`${name}: install`, install, directory)) continue;
    for (const [label, command] of Object.entries(runs)) check(`${name}: ${label}`, command, directory);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed ? 1 : 0;
