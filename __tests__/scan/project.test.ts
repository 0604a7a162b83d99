import path from 'node:path';
import ts from 'typescript';
import { fileSizes } from '../../src/batch/file-sizes';
import { classicTypeScript } from '../../src/project/classic-typescript';
import { Configs } from '../../src/project/configs';
import { jest as jestRunner } from '../../src/project/jest';
import { Projects } from '../../src/project/project';
import { readTestScript } from '../../src/project/test-script';
import { vitest } from '../../src/project/vitest';
import { createFolder } from './in-process';

const OTHERS = { lint: 'eslint .', 'test:unit': 'TZ=UTC vitest run', again: 'npm run test' };

it.each([
  ['jest --config config/jest.json --coverage src', { command: 'jest', flags: [['--config', 'config/jest.json']] }],
  ['jest --silent src --projects a b -c=x.js', { flags: [['--projects=a'], ['--projects=b'], ['-c=x.js']] }],
  [
    'jest --setup-files a.js --test-environment=jsdom',
    { flags: [['--setup-files=a.js'], ['--test-environment=jsdom']] },
  ],
  ['vitest --no-isolate', { flags: [['--no-isolate']] }],
  ['vitest watch -c "my config.ts" --reporter dot', { command: 'vitest', flags: [['-c', 'my config.ts']] }],
  ['react-scripts build && react-scripts test --env=jsdom', { command: 'react-scripts', flags: [['--env=jsdom']] }],
  ['cross-env A=1 NODE_OPTIONS="--a --b" npx jest', { variables: { A: '1', NODE_OPTIONS: '--a --b' }, prefix: [] }],
  ['B=2 tsc && export A=1 && jest', { variables: { A: '1' } }],
  ['node --experimental-vm-modules node_modules/jest/bin/jest.js', { nodeFlags: ['--experimental-vm-modules'] }],
  ['dotenv -e .env.test -- jest', { prefix: ['dotenv', '-e', '.env.test', '--'] }],
  ['npm run lint && A=1 npm run test:unit -- --dom', { variables: { A: '1', TZ: 'UTC' }, flags: [['--dom']] }],
  ['npx dotenvx run -- jest', { prefix: ['dotenvx', 'run', '--'] }],
  ['rm -rf .cache/jest && jest --clearCache && jest -c a.js', { prefix: [], flags: [['-c', 'a.js']] }],
  ['vault exec -- jest -c a.js', { prefix: [], flags: [['-c', 'a.js']] }],
  ['run-s lint test:unit', { command: 'vitest' }],
])('reads the script %s', (test, expected) => {
  expect(readTestScript({ ...OTHERS, test }, 'test', [vitest, jestRunner], '/')).toMatchObject(expected);
});

it.each(['mocha', 'rimraf jest', 'node clean.js jest', 'npm run again', 'echo ${'])('finds no runner in %s', (test) => {
  expect(readTestScript({ ...OTHERS, test }, 'test', [vitest, jestRunner], '/')).toBeUndefined();
});

const folder = createFolder({
  'tsconfig.json':
    '{ "files": [], /* Both. */ "references": [{ "path": "./tsconfig.node.json" }, { "path": "./app" },] }',
  'tsconfig.node.json': '{ "include": ["vite.config.ts"] }',
  'app/tsconfig.json': '{ "include": ["../src"] }',
  'vite.config.ts': '',
  'src/typed.ts': '',
  'src/deep/plain.js': '',
  'malformed/package.json': '{ "name": }',
  'old/package.json': '{ "scripts": { "test": "vitest" } }',
  'old/node_modules/vitest/package.json': '{ "version": "1.6.1", "bin": "vitest.mjs" }',
});

it.each([
  ['src/typed.ts', 'app/tsconfig.json'],
  ['src/deep/plain.js', 'app/tsconfig.json'],
  ['vite.config.ts', 'tsconfig.node.json'],
])('%s goes with %s', (file, config) => {
  expect(new Configs(classicTypeScript(ts)).of(path.join(folder, file))).toBe(path.join(folder, config));
});

it('names a package.json that is malformed', () => {
  expect(() => new Projects().of(path.join(folder, 'malformed'))).toThrow(/malformed.package\.json cannot be read/);
});

it('names its limit for an old Vitest', () => {
  expect(() => new Projects().of(path.join(folder, 'old'))).toThrow(
    'scan cannot use vitest 1.6.1: it needs Vitest 2.1',
  );
});

it.each([
  [3, vitest, [3]],
  [4, vitest, [2, 2]],
  [49, vitest, [25, 24]],
  [416, vitest, [100, 100, 54, 54, 27, 27, 14, 13, 14, 13]],
  [5, jestRunner, [1, 1, 1, 1, 1]],
])('shares %i hooks out to two workers, in files that grow smaller', (hooks, { hooksInAFile }, sizes) => {
  expect(fileSizes(hooks, 2, hooksInAFile)).toEqual(sizes);
});
