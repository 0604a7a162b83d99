// Plays the same stories on each tool, in turns, and prints how many a second each got through in each round.
// Usage: node bench/same-stories.mjs <depth>
import { JSDOM } from 'jsdom';
import { createRequire } from 'node:module';
import { earlier } from './earlier.mjs';
import { useSearch } from './search-hook.mjs';

const ROUNDS = 7;
const WARM_UP_ROUNDS = 3;
const depth = Number(process.argv[2]);
const inputs = ['a', 'b'];

const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true }).navigator ??=
  window.navigator;
const require = createRequire(import.meta.url);
const { act, cleanup, renderHook } = require('@testing-library/react/pure');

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

// A last step that coming to rest would take anyway is not played.
const all = [...stories(depth)].filter((steps) => steps[depth - 1] !== 0);

async function exploreWith({ explore, later }) {
  const search = later(async (query) => [query]);
  const options = { inputs, depth, laws: { order: false, strictMode: false } };
  const { runs } = await explore((query) => useSearch(query, search), options);
  // One more, for the run that finds out what is random.
  if (runs !== all.length + 1) throw new Error(`${runs} runs, but ${all.length} stories`);
}

async function rateOf(work) {
  const start = performance.now();
  await work();
  return (1000 * all.length) / (performance.now() - start);
}

const TOOLS = { 'jooks/explore': require('jooks/explore') };
if (earlier) TOOLS[earlier.name] = require(`${earlier.folder}/dist/explore.js`);

const rates = Object.fromEntries([...Object.keys(TOOLS), '@testing-library/react'].map((name) => [name, []]));
for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
  // Whichever comes first collects Testing Library's garbage, so they take turns at that.
  const names = round % 2 ? Object.keys(TOOLS) : Object.keys(TOOLS).reverse();
  for (const name of names) rates[name].push(await rateOf(() => exploreWith(TOOLS[name])));
  rates['@testing-library/react'].push(
    await rateOf(async () => {
      for (const steps of all) await playOnReact(steps);
    }),
  );
}
for (const each of Object.values(rates)) each.splice(0, WARM_UP_ROUNDS);
console.log(JSON.stringify({ stories: all.length, rates }));
window.close();
