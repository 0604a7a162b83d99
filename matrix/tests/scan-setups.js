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
