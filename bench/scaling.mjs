// How time and memory grow with ten times the work, and what is left after cleanup. Needs --expose-gc.
import { cleanup, Jooks } from 'jooks';
import React from 'react';
import { median, printTable, ratios, summarise } from './statistics.mjs';

const ROUNDS = 15;
const WARM_UP_ROUNDS = 5;

// Each returns the Jooks, still mounted.
const WORK = [
  [
    'Slots',
    10_000,
    async (size) => {
      const jooks = new Jooks(() => {
        let set;
        for (let slot = 0; slot < size; slot += 2) {
          const state = React.useState(0);
          React.useEffect(() => {}, [state[0]]);
          set = state[1];
        }
        return set;
      });
      for (let n = 0; n < 20; n++) jooks.run()(n);
      await jooks.wait(0);
      return jooks;
    },
  ],
  [
    'Updates',
    100_000,
    async (size) => {
      const jooks = new Jooks(() => React.useState(0));
      for (let n = 0; n < size; n++) jooks.run()[1](n);
      return jooks;
    },
  ],
  [
    'Providers',
    500,
    async (size) => {
      const Depth = React.createContext(0);
      // Made without createElement, whose development checks would be most of the time.
      const template = React.createElement('div');
      const element = (type, props) => ({ $$typeof: template.$$typeof, key: null, type, props });
      const Provider = ({ children }) => element(Depth.Provider, { value: React.useContext(Depth) + 1, children });
      const wrapper = ({ children }) =>
        Array.from({ length: size }).reduce((inner) => element(Provider, { children: inner }), children);
      const jooks = new Jooks(() => React.useContext(Depth), { wrapper });
      for (let n = 0; n < 20; n++) {
        jooks.setContext(Depth, n);
        if (jooks.run() !== size + n) throw new Error('A provider was missed');
      }
      return jooks;
    },
  ],
];

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function measureTime(work, size) {
  const start = performance.now();
  await work(size);
  const ms = performance.now() - start;
  cleanup();
  return { ms };
}

async function measureMemory(work, size) {
  const before = heap();
  const jooks = await work(size);
  const held = heap() - before;
  // A user's `const jooks` outlives its test, so the reference must not be what frees the memory.
  cleanup();
  await new Promise(setImmediate);
  const left = heap() - before;
  jooks.cleanup();
  return { held, left };
}

const rows = [];
for (const [title, size, work] of WORK) {
  const [small, large] = [{}, {}];
  // Time first and apart: a forced collection throws away optimised code, which would pad the small runs.
  for (const measure of [measureTime, measureMemory]) {
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const [samples, each] of [
        [small, size / 10],
        [large, size],
      ]) {
        const sample = await measure(work, each);
        if (round >= 0) for (const unit in sample) (samples[unit] ??= []).push(sample[unit]);
      }
    }
  }
  const growth = (unit) => summarise(ratios(large[unit], small[unit]), 1);
  const kilobytes = (unit) => (median(large[unit]) / 1024).toFixed(0);
  rows.push([
    `${title}, to ${size}`,
    median(large.ms).toFixed(1),
    growth('ms'),
    kilobytes('held'),
    growth('held'),
    kilobytes('left'),
  ]);
}
printTable(
  `Ten times the work, ${ROUNDS} rounds`,
  ['Work', 'ms', '× time', 'kB held', '× memory', 'kB left after cleanup'],
  rows,
);
