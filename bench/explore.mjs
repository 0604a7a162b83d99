// The speed of `explore`: beside the same stories on Testing Library, in a fresh file, and with ten times the runs.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createProject } from './project.mjs';
import { useSearch } from './search-hook.mjs';
import { interleave, printTable, ratios, summarise } from './statistics.mjs';
import { runSuite, writeSuite } from './suites.mjs';

const ROUNDS = 7;
/** V8 is still compiling during the rounds of the smaller size, so one process says little. */
const SIZES = [
  { depth: 4, processes: 20 },
  { depth: 6, processes: 3 },
];
const inputs = ['a', 'b'];

const { explore, later } = createRequire(import.meta.url)('jooks/explore');

const rateRows = SIZES.flatMap(({ depth, processes }) => {
  const args = [path.join(import.meta.dirname, 'same-stories.mjs'), String(depth)];
  const all = Array.from({ length: processes }, () => JSON.parse(execFileSync(process.execPath, args)));
  const measured = (name) => all.flatMap(({ rates }) => rates[name]);
  return Object.keys(all[0].rates).map((name) => [
    all[0].stories,
    name,
    summarise(measured(name), 0),
    summarise(ratios(measured(name), measured('@testing-library/react')), 1),
  ]);
});
printTable('The same stories', ['Stories', 'Tool', 'Stories a second', '× Testing Library'], rateRows);

const search = later(async (query) => [query]);
const use = (query) => useSearch(query, search);
async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const sizes = { small: [], large: [], held: [] };
for (let round = 0; round < 3; round++) {
  sizes.small.push(await timed(() => explore(use, { inputs, depth: 9, maxRuns: 20_000 })));
  sizes.large.push(await timed(() => explore(use, { inputs, depth: 9, maxRuns: 200_000 })));
  // Apart from the timing, since it forces collections.
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const before = heap();
  let [runs, most] = [0, before];
  const reset = () => void (++runs % 20_000 === 0 && (most = Math.max(most, heap())));
  if ((await explore(use, { inputs, depth: 9, maxRuns: 200_000, reset })).complete)
    throw new Error('The search is too small');
  sizes.held.push(most - before);
}
printTable(
  'From 20,000 runs to 200,000, 3 rounds',
  ['ms', '× time', 'Most MB held'],
  [[summarise(sizes.large, 0), summarise(ratios(sizes.large, sizes.small), 1), summarise(sizes.held, 0)]],
);

const project = createProject(['react', 'jest', 'vitest@4.1.12']);
const rows = ['Jest', 'Vitest'].flatMap((runner) =>
  [false, true].map((isFixed) => {
    const text = `
      const React = require('react');
      const { explore, later } = require('jooks/explore');
      ${useSearch}
      const search = later(async (query) => [query]);
      it.each([1, 2, 3, 4, 5])('explores', async () => {
        const start = performance.now();
        const outcome = await explore((query) => useSearch(query, search, ${isFixed}), { inputs: ['a', 'b'] }).catch((error) => error);
        console.log('took', String(performance.now() - start));
        expect(outcome.complete ?? outcome.findings[0].law).toBe(${isFixed || "'order'"});
      });`;
    const folder = writeSuite(project, `${runner} ${isFixed}`, {
      'a.test.js': text,
      'jest.config.json': '{ "transform": {} }',
      'vitest.config.mjs': 'export default { test: { globals: true, disableConsoleIntercept: true } };',
    });
    const { times } = interleave(['times'], ROUNDS, () =>
      [...runSuite(folder, runner, 5).output.matchAll(/^\s*took ([\d.]+)/gm)].map((match) => Number(match[1])),
    );
    const nth = (index) =>
      summarise(
        times.map((each) => each[index]),
        0,
      );
    return [runner, isFixed ? 'fixed' : 'with its race', nth(0), nth(4)];
  }),
);
printTable(
  `A search hook at the default depth, in a new process, ${ROUNDS} rounds`,
  ['Runner', 'Hook', 'First test, ms', 'Fifth test, ms'],
  rows,
);
