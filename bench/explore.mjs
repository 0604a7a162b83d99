// The speed of `explore`: beside the same stories on Testing Library, in a fresh file, and with ten times the runs.
import { JSDOM } from 'jsdom';
import { createRequire } from 'node:module';
import { earlier } from './earlier.mjs';
import { createProject } from './project.mjs';
import { interleave, printTable, ratios, summarise } from './statistics.mjs';
import { runSuite, writeSuite } from './suites.mjs';

const ROUNDS = 7;
const WARM_UP_ROUNDS = 3;
const DEPTHS = [4, 6];
const inputs = ['a', 'b'];

const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true }).navigator ??=
  window.navigator;
const require = createRequire(import.meta.url);
const React = require('react');
const { explore, later } = require('jooks/explore');
const { act, cleanup, renderHook } = require('@testing-library/react/pure');

function useSearch(query, search, isFixed = true) {
  const [found, setFound] = React.useState([]);
  React.useEffect(() => {
    let isWanted = true;
    search(query).then((answer) => isWanted && setFound(answer));
    if (isFixed) return () => void (isWanted = false);
  }, [query, search]);
  return found;
}

/** Every story of up to `left` more steps. A number settles that pending call. */
function* stories(left, steps = [], pending = 1, isMounted = true) {
  yield steps;
  if (!left) return;
  for (let at = 0; at < pending; at++) yield* stories(left - 1, [...steps, at], pending - 1, isMounted);
  if (!isMounted) return;
  for (const step of ['input', 'rerender', 'unmount'])
    yield* stories(left - 1, [...steps, step], pending + (step === 'input'), step !== 'unmount');
}

async function playOnReact(steps) {
  const pending = [];
  const search = (query) => new Promise((resolve) => pending.push(() => resolve([query])));
  let input = 0;
  const { rerender, unmount } = renderHook((query) => useSearch(query, search), { initialProps: inputs[input] });
  for (const step of steps) {
    if (typeof step === 'number') await act(async () => pending.splice(step, 1)[0]());
    else if (step === 'unmount') unmount();
    else rerender(inputs[step === 'input' ? (input = 1 - input) : input]);
  }
  while (pending.length) await act(async () => pending.shift()());
  cleanup();
}

const search = later(async (query) => [query]);
const use = (query) => useSearch(query, search);
async function timed(work) {
  const start = performance.now();
  const { runs } = await work();
  return { runs, ms: performance.now() - start };
}

const TOOLS = { 'jooks/explore': require('jooks/explore') };
if (earlier) TOOLS[earlier.name] = require(`${earlier.folder}/dist/explore.js`);

async function runsPerSecond({ explore, later }, depth, stories) {
  const search = later(async (query) => [query]);
  const options = { inputs, depth, laws: { order: false, strictMode: false } };
  const { runs, ms } = await timed(() => explore((query) => useSearch(query, search), options));
  // One more, for the run that finds out what is random.
  if (runs !== stories + 1) throw new Error(`${runs} runs, but ${stories} stories`);
  return (1000 * runs) / ms;
}

const rateRows = [];
for (const depth of DEPTHS) {
  // A last step that coming to rest would take anyway is not played.
  const all = [...stories(depth)].filter((steps) => steps[depth - 1] !== 0);
  const rates = Object.fromEntries([...Object.keys(TOOLS), '@testing-library/react'].map((name) => [name, []]));
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    // Whichever comes first collects Testing Library's garbage, so they take turns at that.
    const names = round % 2 ? Object.keys(TOOLS) : Object.keys(TOOLS).reverse();
    for (const name of names) rates[name].push(await runsPerSecond(TOOLS[name], depth, all.length));
    const { ms } = await timed(async () => {
      for (const steps of all) await playOnReact(steps);
      return {};
    });
    rates['@testing-library/react'].push((1000 * all.length) / ms);
  }
  const measured = (name) => rates[name].slice(WARM_UP_ROUNDS);
  for (const name in rates) {
    const ratio = ratios(measured(name), measured('@testing-library/react'));
    rateRows.push([all.length, name, summarise(measured(name), 0), summarise(ratio, 1)]);
  }
}
printTable(`The same stories, ${ROUNDS} rounds`, ['Stories', 'Tool', 'Runs a second', '× Testing Library'], rateRows);

const sizes = { small: [], large: [], held: [] };
for (let round = 0; round < 3; round++) {
  sizes.small.push((await timed(() => explore(use, { inputs, depth: 9, maxRuns: 20_000 }))).ms);
  sizes.large.push((await timed(() => explore(use, { inputs, depth: 9, maxRuns: 200_000 }))).ms);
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
window.close();
