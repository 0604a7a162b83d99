// What the tests of `jooks scan` in other set-ups share. Each set-up is a package below the one that has the tools.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const cli = path.resolve('node_modules/jooks/dist/cli.js');
export const app = path.resolve('setup');

export const racy = (name, head = '', url = 'id') => `import { useEffect, useState } from 'react';
  ${head}
  export function ${name}(id) {
    const [item, setItem] = useState();
    useEffect(() => { fetch(${url}).then((r) => r.json()).then(setItem); }, [id]);
    return item;
  }`;

export const sound = (name, head = '') => `import { useState } from 'react';
  ${head}
  export function ${name}() {
    const [count, set] = useState(0);
    return { count, add: () => set((last) => last + 1) };
  }`;

export function write(files, folder = app) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

const compilerOptions = { strict: true, allowJs: true, jsx: 'react-jsx', target: 'es2022', skipLibCheck: true };
const forJest = { ...compilerOptions, module: 'commonjs', isolatedModules: true, rootDir: '.' };

export const isJest = fs.existsSync('node_modules/jest');

/** A package with TypeScript, JSX and the alias `@/`, on whichever runner is installed. Its tests are in `__tests__`. */
export const PACKAGE = {
  'package.json': { scripts: { test: isJest ? 'jest' : 'vitest' } },
  'tsconfig.json': {
    compilerOptions: {
      ...compilerOptions,
      module: 'esnext',
      moduleResolution: 'bundler',
      paths: { '@/*': ['./src/*'] },
    },
    include: ['src'],
  },
  [isJest ? 'jest.config.json' : 'vitest.config.mjs']: isJest
    ? {
        transform: { '\\.[jt]sx?$': ['ts-jest', { tsconfig: forJest }] },
        moduleNameMapper: { '^@/(.*)': '<rootDir>/src/$1' },
        testMatch: ['**/__tests__/*.test.[jt]s'],
      }
    : `export default { resolve: { alias: { '@': import.meta.dirname + '/src' } }, test: { include: ['**/__tests__/*.test.{js,ts}'] } };`,
};

export function setUp(files) {
  fs.rmSync(app, { recursive: true, force: true });
  write(files);
}

export const run = (command, ...args) =>
  spawnSync(command, args, { cwd: app, encoding: 'utf8', env: { ...process.env, CI: 'true', GITHUB_ACTIONS: '' } });
/** With each run of spaces and line breaks as one space, since a report is wrapped to fit. */
export const unwrapped = (text) => text.replace(/\s+/g, ' ');
export const scan = (...args) => run(process.execPath, cli, 'scan', ...args);

export function rowsOf(...args) {
  const { stdout, stderr } = scan('--json', ...args);
  assert.notEqual(stdout, '', stderr);
  return JSON.parse(stdout);
}

export const verdictsOf = (...args) =>
  Object.fromEntries(rowsOf(...args).map(({ hook, verdict, laws }) => [hook, `${verdict} ${laws}`.trim()]));

export function assertPasses({ status, stdout, stderr }) {
  assert.equal(status, 0, stdout + stderr);
}

export function git(...args) {
  const outcome = run(
    'git',
    '-c',
    'user.name=a',
    '-c',
    'user.email=a@example.com',
    '-c',
    'protocol.file.allow=always',
    ...args,
  );
  assertPasses(outcome);
  return outcome.stdout;
}

export function commit() {
  git('add', '.');
  git('commit', '-m', 'Change');
}

/** A repository whose one commit, on main, has these files. */
export function setUpRepository(files) {
  setUp(files);
  git('init', '--initial-branch=main');
  commit();
}

/** As in a workflow of GitHub's. `annotations` has the level and the title of each. */
export function inWorkflow(args, { cwd = app, env } = {}) {
  const outcome = spawnSync(process.execPath, [cli, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: '', ...env },
  });
  const annotations = [...outcome.stdout.matchAll(/^::(error|warning|notice) .*?title=(.*?)::/gm)].map(
    ([, level, title]) => `${level} ${decodeURIComponent(title)}`,
  );
  return { ...outcome, annotations, report: unwrapped(outcome.stdout + outcome.stderr) };
}

/** Every file of the repository, git's own too, with its bytes. */
export const snapshot = () =>
  fs
    .readdirSync(app, { recursive: true })
    .sort()
    .map((name) => {
      const file = path.join(app, name);
      return [name, fs.statSync(file).isFile() && fs.readFileSync(file, 'latin1')];
    });
