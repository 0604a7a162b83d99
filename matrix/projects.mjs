// Each project is installed outside the checkout, with Jooks from the packed tarball. A package with no version
// here gets the one in our lock file. `cjs/` and `esm/` both hold matrix/tests; only `esm/` is `"type": "module"`.
// `manual/` holds the code of the README and the recipes.
import { blocksOf } from '../scripts/doc-blocks.js';

const jest = (config, ...files) => `jest --ci --config '${JSON.stringify(config)}' ${files.join(' ')}`;
const compilerOptions = { target: 'es2022', module: 'commonjs', allowJs: true, isolatedModules: true, rootDir: '.' };
const tsJest = { transform: { 'cjs/.*\\.js$': ['ts-jest', { tsconfig: compilerOptions }] } };
const babelJest = {
  transform: { '\\.js$': ['babel-jest', { plugins: ['@babel/plugin-transform-modules-commonjs'] }] },
};
const babelForTypeScript = [
  'babel-jest',
  { presets: ['@babel/preset-typescript'], plugins: ['@babel/plugin-transform-modules-commonjs'] },
];
const namesWith = (transformer) => jest({ transform: { '\\.ts$': transformer } }, 'cjs/names');
const examples = (...args) => jest({ preset: 'ts-jest' }, 'examples', ...args);
const nativeEsm = `NODE_OPTIONS=--experimental-vm-modules ${jest({ transform: {} }, 'esm/jest')}`;
const tsc = (flags, file) => `tsc --ignoreConfig --noEmit --strict --jsx react-jsx --target es2022 ${flags} ${file}`;

const MINIMAL = ['react', 'jest', 'ts-jest', 'typescript', '@types/jest', '@types/react', 'jest-fetch-mock'];
const ON_EITHER_RUNNER = {
  components: 'node --test esm/scan-components.test.js',
  'what it prints': 'node --test esm/scan-output.test.js',
  'what a change broke': 'node --test esm/scan-since.test.js',
  'jooks diff': 'node --test esm/diff.test.js',
  'in a pull request': 'node --test esm/scan-pull-request.test.js',
};
const SCANNED = [
  'eslint',
  'eslint-plugin-simple-import-sort@12.1.1',
  'react',
  '@types/react',
  'zustand',
  'axios@1.13.2',
  'cross-fetch@4.1.0',
];
const MINIMAL_EXAMPLES = { 'examples, with no DOM and no renderer': examples('--testPathIgnorePatterns providers') };

export const PROJECTS = {
  'jest-30': {
    packages: MINIMAL,
    runs: {
      ...MINIMAL_EXAMPLES,
      'ts-jest': jest(tsJest, 'cjs/jest'),
      'mocks and modules reset': jest(
        { ...tsJest, resetMocks: true, restoreMocks: true, resetModules: true },
        'cjs/jest',
      ),
      'no globals': jest({ ...tsJest, injectGlobals: false }, 'cjs/jest'),
      'timers faked before the import': jest({ ...tsJest, fakeTimers: { enableGlobally: true } }, 'cjs/jest'),
      "React's production build": `NODE_ENV=production ${jest(tsJest, 'cjs/jest')}`,
      'mapped imports': jest(
        { moduleNameMapper: { '^@testing-library/react-hooks(.*)$': 'jooks/react-hooks$1' } },
        'cjs/mapped',
      ),
      "the file's mock of React, after a set-up file": jest({ setupFilesAfterEnv: ['./cjs/setup.js'] }, 'cjs/own-mock'),
      'loaded by a set-up file': jest({ ...tsJest, setupFiles: ['./cjs/setup.js'] }, 'cjs/jest', 'cjs/isolated'),
      'native ESM': nativeEsm,
      'node:test': 'node --test esm/node.test.js',
      'the installed package': 'node --test esm/installed.test.js',
      'jooks migrate': 'jooks migrate cjs/mapped.test.js cjs/aliased.test.js | grep -q "1 to move, 0 left, 0 failed"',
      'explore, node:test': 'node --test esm/explore-node.test.js',
      'explore, real work that starts late': 'node esm/late-work.js',
      'types, CommonJS': tsc('--module node16', 'cjs/types.tsx'),
      'types, ESM': tsc('--module node16', 'esm/types.tsx'),
    },
  },
  'jest-30-dom': {
    packages: [...MINIMAL, 'jest-environment-jsdom', 'react-redux', '@reduxjs/toolkit', '@tanstack/react-query'],
    runs: { 'all examples': examples(), jsdom: jest({ ...tsJest, testEnvironment: 'jsdom' }, 'cjs/jest') },
  },
  'jest-29-react-18': {
    packages: [
      'react@18.3.1',
      'react-dom@18.3.1',
      '@types/react@18.3.12',
      'typescript',
      '@testing-library/react',
      '@testing-library/dom',
      'use-debounce@10.0.3',
      'jest@29.7.0',
      'jest-environment-jsdom@29.7.0',
      '@babel/plugin-transform-modules-commonjs@7.27.1',
    ],
    runs: {
      'babel-jest': jest(babelJest, 'cjs/jest'),
      'jsdom, beside react-dom': jest({ ...babelJest, testEnvironment: 'jsdom' }, 'cjs/jest', 'cjs/renderer'),
      'explore, jsdom': jest({ ...babelJest, testEnvironment: 'jsdom' }, 'cjs/explore-jest'),
      'as on React 18': jest({ ...babelJest, testEnvironment: 'jsdom' }, 'cjs/react-18'),
      'native ESM': nativeEsm,
      types: tsc('--module esnext --moduleResolution bundler', 'esm/types.tsx'),
    },
  },
  'mocha-react-17': {
    packages: ['react@17.0.2', 'mocha@11.7.1', '@sinonjs/fake-timers@14.0.0'],
    runs: { mocha: 'mocha esm/mocha.test.js' },
  },
  'react-16.8': { packages: ['react@16.8.0'], runs: { 'node:test': 'node --test esm/node.test.js' } },
  vitest: {
    packages: [
      'react',
      'jsdom',
      '@testing-library/dom',
      '@testing-library/user-event',
      'vitest@4.1.12',
      '@vitest/browser-playwright@4.1.12',
      'playwright@1.64.1',
    ],
    runs: {
      'aliased imports': 'vitest run --config esm/vitest.alias.config.js esm/aliased',
      globals: 'vitest run --globals esm/vitest',
      explore: 'vitest run esm/explore-vitest',
      'explore, jsdom': 'vitest run --environment jsdom esm/explore-vitest',
      'DOM events': 'vitest run --environment jsdom esm/events',
      'one Jooks for all files': 'vitest run --globals --no-isolate --no-file-parallelism esm/unisolated',
      'no globals, jsdom': 'vitest run --environment jsdom esm/vitest',
      Chromium: 'vitest run --config esm/vitest.browser.config.js esm/vitest',
      'explore, Chromium': 'vitest run --config esm/vitest.browser.config.js esm/explore-browser',
    },
  },
  newest: {
    // This `node` comes first on the path.
    packages: [
      'react',
      'node@26.10.0',
      'vitest@5.1.2',
      'happy-dom@21.0.4',
      'jest',
      '@testing-library/dom',
      '@testing-library/user-event',
    ],
    runs: {
      'Node 26': 'node --version | grep -q ^v26 && node --test esm/node.test.js esm/explore-node.test.js',
      'Node 26, Jest': nativeEsm,
      'Vitest 5': 'vitest run --globals esm/vitest esm/explore-vitest esm/names',
      'Vitest 5, happy-dom': 'vitest run --environment happy-dom esm/vitest esm/explore-vitest esm/events',
    },
  },
  'scan-jest': {
    packages: [...SCANNED, 'jest', 'ts-jest', 'jest-environment-jsdom', 'typescript', 'prettier'],
    runs: {
      'jooks scan': 'node --test esm/scan.test.js',
      'other set-ups': 'node --test esm/scan-jest.test.js',
      ...ON_EITHER_RUNNER,
    },
  },
  'scan-vitest': {
    // Under another name, Prettier checks the tests and has no hand in writing them.
    packages: [
      ...SCANNED,
      'vitest@4.1.12',
      'jsdom',
      'msw',
      'oxlint@1.100.0',
      'typescript@7.1.2',
      'formatter@npm:prettier@3.10.3',
    ],
    runs: {
      'jooks scan, with TypeScript 7': 'node --test esm/scan.test.js',
      'other set-ups': 'node --test esm/scan-vitest.test.js',
      ...ON_EITHER_RUNNER,
    },
  },
  'scan-vitest-5': {
    packages: [...SCANNED, 'node@26.10.0', 'vitest@5.1.2', 'jsdom', 'typescript', 'formatter@npm:prettier@3.10.3'],
    runs: { 'jooks scan': 'node --test esm/scan.test.js' },
  },
  'scan-vitest-2': {
    packages: ['react', '@types/react', 'typescript', 'vitest@2.1.9', '@biomejs/biome@2.6.12'],
    runs: { 'jooks scan, with Biome': 'node --test esm/scan-vitest-2.test.js' },
  },
  'create-react-app': {
    packages: ['react@18.3.1', 'react-dom@18.3.1', '@types/react@18.3.12', 'react-scripts@5.0.1', 'typescript@4.9.5'],
    runs: { 'migrate and scan, on Jest 27': 'node --test esm/create-react-app.test.js' },
  },
  manual: {
    packages: [
      ...['react', 'react-dom', 'typescript', '@types/react', '@types/jest', 'msw', 'use-debounce', 'react-router'],
      ...['jest-fetch-mock', 'react-hook-form'],
      ...['react-redux', '@reduxjs/toolkit', '@tanstack/react-query'],
      ...['jest', 'ts-jest', 'jest-environment-jsdom', 'vitest@4.1.12'],
    ],
    runs: {
      'on Jest, with type checks': jest(JSON.parse(blocksOf('docs/recipes.md', ['json'])[0]), 'manual/jest'),
      'on Vitest': 'vitest run --globals manual/vitest',
    },
  },
  names: {
    packages: [
      ...['react', 'jest', 'ts-jest', 'typescript', 'vitest@4.1.12', '@swc/core@1.16.32', '@swc/jest@0.2.39'],
      ...['@babel/preset-typescript@7.27.1', '@babel/plugin-transform-modules-commonjs@7.27.1'],
    ],
    runs: {
      'ts-jest': namesWith(['ts-jest', { tsconfig: compilerOptions }]),
      Babel: namesWith(babelForTypeScript),
      'Babel, with coverage': `${namesWith(babelForTypeScript)} --coverage`,
      swc: namesWith('@swc/jest'),
      Vitest: 'vitest run --globals esm/names',
    },
  },
  libraries: {
    packages: ['react', '@tanstack/react-query', 'swr', 'use-debounce', 'vitest@4.1.12', 'mocha@11.7.1'],
    runs: { 'with no window': 'vitest run --globals esm/libraries', Mocha: 'mocha esm/libraries-first.test.js' },
  },
  'older-libraries': {
    packages: ['react', '@tanstack/react-query@5.62.0', 'swr@2.3.0', 'use-debounce@10.0.3', 'vitest@4.1.12'],
    runs: { 'with no window': 'vitest run --globals esm/libraries' },
  },
  bun: {
    needsIdleCores: true,
    packages: ['react', 'bun@1.5.0'],
    runs: {
      'bun test': 'bun test ./esm/bun.test.js',
      explore: 'bun test ./esm/explore-bun.test.js',
      'one Jooks for all files': 'bun test esm/unisolated',
    },
  },
  'bun-1.3': { packages: ['react', 'bun@1.3.0'], runs: { explore: 'bun test ./esm/explore-old-bun.test.js' } },
  'react-native': {
    packages: [
      'react@19.1.0',
      'react-native@0.81.5',
      '@react-native/babel-preset@0.81.5',
      '@babel/core',
      'jest@29.7.0',
    ],
    files: { 'babel.config.json': { presets: ['module:@react-native/babel-preset'] } },
    runs: { "React Native's preset": jest({ preset: 'react-native' }, 'cjs/jest', 'cjs/native') },
  },
  next: {
    packages: ['react', 'react-dom', 'next@16.5.2', 'jest', 'jest-environment-jsdom'],
    runs: { 'next/jest': 'jest --ci --config cjs/next.config.cjs cjs/jest cjs/next.test' },
  },
  deno: {
    needsIdleCores: true,
    packages: ['react', 'deno@2.9.6'],
    runs: {
      'deno test': 'deno test --allow-env --allow-read esm/deno.test.js',
      explore: 'deno test --no-check --allow-env --allow-read --allow-net=127.0.0.1 esm/explore-deno.test.js',
    },
  },
  git: { fromGit: true, packages: MINIMAL, runs: MINIMAL_EXAMPLES },
};
