// What one test costs where users meet it: in a Jest file, which loads and compiles everything anew.
import { createProject } from './project.mjs';
import { interleave, median, printTable, ratios, summarise } from './statistics.mjs';
import { runSuite, TEST_RENDERER, writeSuite } from './suites.mjs';

const ROUNDS = 7;
const FILES = 10;
const TESTS = 10;

const RENDER_HOOK =
  'const { result, unmount } = renderHook(useCounter); act(() => result.current.increment()); const { count } = result.current; unmount?.();';
const from = (name) => [`const { act, renderHook } = require('${name}');`, RENDER_HOOK];

const CONTENDERS = {
  'jooks/testing-library': from('jooks/testing-library'),
  'jooks, live': [
    "const { init } = require('jooks');",
    'const jooks = init(useCounter, { live: true }); jooks.run().increment(); const { count } = jooks.current; jooks.cleanup();',
  ],
  'react-test-renderer': [TEST_RENDERER, `${RENDER_HOOK} act(() => renderer.unmount());`],
  '@testing-library/react': from('@testing-library/react'),
};

const project = createProject([
  'react',
  'react-dom',
  'jest',
  'jest-environment-jsdom',
  'react-test-renderer',
  '@testing-library/react',
  '@testing-library/dom',
]);

function write(name) {
  const [head, body] = CONTENDERS[name];
  const text = `
    const React = require('react');
    const now = () => Number(process.hrtime.bigint()) / 1e6;
    const times = [-now()];
    ${head}
    times[0] += now();
    function useCounter() {
      const [count, setCount] = React.useState(0);
      return { count, increment: React.useCallback(() => setCount((n) => n + 1), []) };
    }
    ${`it('works', () => { const start = now(); ${body} times.push(now() - start); expect(count).toBe(1); });`.repeat(TESTS)}
    afterAll(() => require('node:fs').writeSync(1, 'times ' + times + '\\n'));`;
  return writeSuite(project, name, {
    'jest.config.json': JSON.stringify({ testEnvironment: 'jsdom', transform: {} }),
    ...Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`${n}.test.js`, text])),
  });
}

const names = Object.keys(CONTENDERS);
const folders = Object.fromEntries(names.map((name) => [name, write(name)]));
const samples = interleave(names, ROUNDS, (name) => {
  const { output } = runSuite(folders[name], 'Jest', FILES * TESTS);
  const files = [...output.matchAll(/^times (.*)/gm)].map((match) => match[1].split(',').map(Number));
  const across = (pick) => median(files.map(pick));
  return {
    load: across(([ms]) => ms),
    first: across(([, ms]) => ms),
    mean: across(([, ...all]) => all.reduce((a, b) => a + b) / TESTS),
  };
});
const column = (name, unit) => samples[name].map((sample) => sample[unit]);
printTable(
  `A test in a fresh Jest file, ${ROUNDS} rounds`,
  ['Tool', 'Import, ms', 'First test, ms', `Mean of ${TESTS} tests, ms`, '× Jooks'],
  names.map((name) => [
    name,
    ...['load', 'first', 'mean'].map((unit) => summarise(column(name, unit))),
    summarise(ratios(column(name, 'mean'), column(names[0], 'mean')), 1),
  ]),
);
