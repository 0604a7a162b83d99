// A whole Jest run, in band: 20 files of 10 tests, 3 of them async. Plain JavaScript, so no transform pads the floor.
import { earlier } from './earlier.mjs';
import { createProject } from './project.mjs';
import { interleave, printTable } from './statistics.mjs';
import { againstFloor, runSuite, TEST_RENDERER, writeSuite } from './suites.mjs';

const ROUNDS = 11;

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

const withInit = (name, options = '') => ({
  head: `const { init } = require('${name}');`,
  setup: (hook) => `const jooks = init(${hook}${options});`,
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
  'jooks, live': withInit('jooks', ', { live: true }'),
  'jooks, stepped': withInit('jooks'),
  'jooks/testing-library': {
    head: "const { renderHook, act } = require('jooks/testing-library');",
    ...RENDER_HOOK_TESTS,
  },
  ...(earlier && {
    [`${earlier.name}, stepped`]: withInit('jooks-earlier'),
    [`${earlier.name}/testing-library`]: {
      head: "const { renderHook, act } = require('jooks-earlier/testing-library');",
      ...RENDER_HOOK_TESTS,
    },
  }),
  'jooks 2.0.2': withInit('jooks-2'),
  'react-test-renderer': { head: TEST_RENDERER, ...RENDER_HOOK_TESTS },
  '@testing-library/react': {
    environment: 'jsdom',
    head: "const { renderHook, act } = require('@testing-library/react');",
    ...RENDER_HOOK_TESTS,
  },
};

const PEERS = ['jooks-2@npm:jooks@2.0.2', 'react-test-renderer', '@testing-library/react', '@testing-library/dom'];
const project = createProject(
  ['react', 'react-dom', 'jest', 'jest-environment-jsdom', ...PEERS],
  ['--legacy-peer-deps'],
);

function write(name, { head = '', setup = () => '', environment = 'node', ...bodies }) {
  const group = (hook, count, test) =>
    `describe('${hook}', () => { ${setup(hook)} ${`it('works', ${test});`.repeat(count)} });`;
  const text = [
    head,
    "const { useCounter, useData } = require('./hooks');",
    group('useCounter', 7, `() => { ${bodies.sync} }`),
    group('useData', 3, `async () => { ${bodies.async} }`),
  ].join('\n');
  return writeSuite(project, name, {
    'hooks.js': HOOKS,
    'jest.config.json': JSON.stringify({ testEnvironment: environment, transform: {} }),
    ...Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`${n}.test.js`, text])),
  });
}

const names = Object.keys(CONTENDERS);
const folders = Object.fromEntries(names.map((name) => [name, write(name, CONTENDERS[name])]));
const run = (name) => runSuite(folders[name], 'Jest', 200);
interleave(names, 1, run);
const samples = interleave(names, ROUNDS, run);
printTable(
  `A whole Jest run, ${ROUNDS} rounds`,
  ['Tool', 'Seconds', '× floor', 'Peak MB', '× floor'],
  names.map((name) => [
    name,
    ...againstFloor(samples, name, 'seconds', 2),
    ...againstFloor(samples, name, 'megabytes', 0),
  ]),
);
