// A whole Jest run, in band: 20 files of 10 tests, 3 of them async. Plain JavaScript, so no transform pads the floor.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { interleave, printTable, ratios, summarise } from './statistics.mjs';

const ROUNDS = 15;
const root = path.resolve(import.meta.dirname, '..');
const work = path.join(import.meta.dirname, '.work');
const jest = createRequire(import.meta.url).resolve('jest/bin/jest');

const HOOKS = `
  const React = require('react');
  exports.useCounter = () => {
    const [count, setCount] = React.useState(0);
    return { count, increment: React.useCallback(() => setCount((n) => n + 1), []) };
  };
  exports.useData = () => {
    const [data, setData] = React.useState(null);
    React.useEffect(() => void Promise.resolve('data').then(setData), []);
    return data;
  };`;

const withInit = (name) => ({
  head: `const { init } = require('${name}');`,
  setup: (hook) => `const jooks = init(${hook});`,
  sync: 'jooks.run().increment(); expect(jooks.run().count).toBe(1);',
  async: "await jooks.mount(); expect(jooks.run()).toBe('data');",
});

const RENDER_HOOK_TESTS = {
  sync: 'const { result } = renderHook(useCounter); act(() => result.current.increment()); expect(result.current.count).toBe(1);',
  async: "const { result } = renderHook(useData); await act(async () => {}); expect(result.current).toBe('data');",
};

const CONTENDERS = {
  floor: {
    sync: "expect(typeof useCounter).toBe('function');",
    async: "expect(await Promise.resolve('data')).toBe('data');",
  },
  jooks: withInit('jooks'),
  'jooks/testing-library': {
    head: "const { renderHook, act } = require('jooks/testing-library');",
    ...RENDER_HOOK_TESTS,
  },
  'jooks 2.0.2': withInit('jooks-2'),
  'react-test-renderer': {
    head: `
      const { act, createElement } = require('react');
      const { create } = require('react-test-renderer');
      globalThis.IS_REACT_ACT_ENVIRONMENT = globalThis.IS_REACT_NATIVE_TEST_ENVIRONMENT = true;
      let renderer;
      afterEach(() => act(() => renderer.unmount()));
      function renderHook(hook) {
        const result = {};
        act(() => void (renderer = create(createElement(() => void (result.current = hook())))));
        return { result };
      }`,
    ...RENDER_HOOK_TESTS,
  },
  '@testing-library/react': {
    environment: 'jsdom',
    head: "const { renderHook, act } = require('@testing-library/react');",
    ...RENDER_HOOK_TESTS,
  },
};

const folderOf = (name) => path.join(work, name.replace(/\W+/g, '-'));

function writeProject(name, { head = '', setup = () => '', environment = 'node', ...bodies }) {
  const write = (file, text) => writeFileSync(path.join(folderOf(name), file), text);
  const group = (hook, count, test) =>
    `describe('${hook}', () => { ${setup(hook)} ${`it('works', ${test});`.repeat(count)} });`;
  const file = [
    head,
    "const { useCounter, useData } = require('./hooks');",
    group('useCounter', 7, `() => { ${bodies.sync} }`),
    group('useData', 3, `async () => { ${bodies.async} }`),
  ];
  mkdirSync(folderOf(name));
  write('hooks.js', HOOKS);
  write('jest.config.json', JSON.stringify({ testEnvironment: environment, transform: {} }));
  for (let n = 0; n < 20; n++) write(`${n}.test.js`, file.join('\n'));
}

function runJest(name) {
  const start = performance.now();
  const args = ['-r', path.join(work, 'peak.js'), jest, '--runInBand', '--config', 'jest.config.json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folderOf(name), encoding: 'utf8' });
  if (status !== 0 || !stderr.includes('200 passed')) throw new Error(`${name} failed:\n${stderr.slice(0, 2000)}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stdout) / 1024 };
}

rmSync(work, { recursive: true, force: true });
try {
  for (const file of ['dist', 'package.json'])
    cpSync(path.join(root, file), path.join(work, 'node_modules/jooks', file), { recursive: true });
  // Without a package.json of its own, `require('jooks')` would find the checkout.
  writeFileSync(path.join(work, 'package.json'), '{}');
  writeFileSync(
    path.join(work, 'peak.js'),
    "process.on('exit', () => console.log('%s', String(process.resourceUsage().maxRSS)));",
  );
  const names = Object.keys(CONTENDERS);
  for (const name of names) writeProject(name, CONTENDERS[name]);
  interleave(names, 1, runJest);
  const samples = interleave(names, ROUNDS, runJest);
  const columns = (name, unit, digits) => {
    const [own, floor] = [name, 'floor'].map((each) => samples[each].map((sample) => sample[unit]));
    return [summarise(own, digits), summarise(ratios(own, floor))];
  };
  printTable(
    `A whole Jest run, ${ROUNDS} rounds`,
    ['Tool', 'Seconds', '× floor', 'Peak MB', '× floor'],
    names.map((name) => [name, ...columns(name, 'seconds', 2), ...columns(name, 'megabytes', 0)]),
  );
} finally {
  rmSync(work, { recursive: true, force: true });
}
