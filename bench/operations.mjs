// Single operations, with every tool loaded in one process.
import { JSDOM } from 'jsdom';
import { createRequire } from 'node:module';
import { Bench } from 'tinybench';
import { earlier } from './earlier.mjs';
import { interleave, printTable, ratios, summarise } from './statistics.mjs';

const ROUNDS = 9;
const CALLS_PER_SAMPLE = 20;

const { window } = new JSDOM();
Object.assign(globalThis, {
  window,
  document: window.document,
  IS_REACT_ACT_ENVIRONMENT: true,
  IS_REACT_NATIVE_TEST_ENVIRONMENT: true,
});
globalThis.navigator ??= window.navigator;

const require = createRequire(import.meta.url);
const React = require('react');
const { create } = require('react-test-renderer');

function useCounter() {
  const [count, setCount] = React.useState(0);
  const increment = React.useCallback(() => setCount((n) => n + 1), []);
  const latest = React.useRef(count);
  React.useEffect(() => void (latest.current = count), [count]);
  return { count, increment };
}

let renderer;
const RENDERERS = {
  jooks: require('jooks/testing-library'),
  ...(earlier && { [earlier.name]: require(`${earlier.folder}/dist/testing-library.js`) }),
  '@testing-library/react': require('@testing-library/react/pure'),
  'react-test-renderer': {
    act: React.act,
    cleanup: () => React.act(() => renderer.unmount()),
    renderHook(hook) {
      const result = {};
      React.act(() => void (renderer = create(React.createElement(() => void (result.current = hook())))));
      return { result };
    },
  },
};

function expectCount(actual, expected) {
  if (actual !== expected) throw new Error(`The count is ${actual}, not ${expected}`);
}

// Each operation takes a tool and returns what to time, and what to call afterwards.
const OPERATIONS = [
  [
    'renderHook, one update, cleanup',
    RENDERERS,
    ({ renderHook, act, cleanup }) => [
      () => {
        const { result } = renderHook(useCounter);
        act(() => result.current.increment());
        expectCount(result.current.count, 1);
        cleanup();
      },
    ],
  ],
  [
    'One update in act',
    RENDERERS,
    ({ renderHook, act, cleanup }) => {
      const { result } = renderHook(useCounter);
      let count = 0;
      const update = () => {
        act(() => result.current.increment());
        expectCount(result.current.count, ++count);
      };
      return [update, cleanup];
    },
  ],
  [
    'run() after an update',
    {
      jooks: require('jooks'),
      ...(earlier && { [earlier.name]: require(earlier.folder) }),
      'jooks 2.0.2': require('jooks-2'),
    },
    ({ Jooks }) => {
      const jooks = new Jooks(useCounter);
      jooks.setup();
      let result = jooks.run();
      const update = () => {
        const { count } = result;
        result.increment();
        result = jooks.run();
        expectCount(result.count, count + 1);
      };
      return [update, () => jooks.cleanup()];
    },
  ],
];

function microseconds([operation, finish]) {
  const bench = new Bench({ time: 200, warmupTime: 50, iterations: 10, warmupIterations: 2, throws: true });
  // Several calls to a sample, because reading the clock costs a good part of one.
  bench.add(
    '',
    () => {
      for (let call = 0; call < CALLS_PER_SAMPLE; call++) operation();
    },
    { async: false },
  );
  const [task] = bench.runSync();
  finish?.();
  return (task.result.latency.mean * 1000) / CALLS_PER_SAMPLE;
}

const rows = OPERATIONS.flatMap(([title, tools, prepare]) => {
  const samples = interleave(Object.keys(tools), ROUNDS, (name) => microseconds(prepare(tools[name])));
  return Object.entries(samples).map(([name, times]) => [
    title,
    name,
    summarise(times),
    summarise(ratios(times, samples.jooks), 1),
  ]);
});
printTable(`Single operations, ${ROUNDS} rounds`, ['Operation', 'Tool', 'µs', '× Jooks'], rows);
