// One share of the long run, in a process of its own. scripts/differential.mjs starts it.
import fc from 'fast-check';
import { COMPARISONS } from './comparisons';
import { forReact18, isReact18, kindOf, resultsOf } from './react-18';
import { withSwitches } from './switches';
import { ENDLESS } from './world';

const { driver, seed, count, switches, only } = JSON.parse(process.argv[2]);
const { programs, onReact, onJooks } = COMPARISONS[driver];
const MOST_SHRUNK = isReact18 ? Infinity : 10;
const compared = (log) => (isReact18 ? resultsOf(log) : log).join('\n');
let rejections = 0;

async function compare(program) {
  rejections = 0;
  const expected = await onReact(program);
  // React crashed inside itself, or never came to rest: there is nothing to compare with.
  if (rejections || expected.includes(ENDLESS)) return { reactFailed: true };
  const actual = await onJooks(program);
  return { program, expected, actual, differs: rejections > 0 || compared(actual) !== compared(expected) };
}

/** The first switch that is on, and without which the program gives no difference. */
async function blame(generated) {
  for (const name of switches) {
    const others = switches.filter((other) => other !== name);
    if (!(await compare(withSwitches(generated, others))).differs) return name;
  }
  return 'no one switch';
}

/** Every copy of `value` that lacks one item of one list, or StrictMode. */
function* smaller(value) {
  if (value?.strict) yield { ...value, strict: false };
  if (Array.isArray(value)) for (const index of value.keys()) yield value.toSpliced(index, 1);
  for (const [key, child] of Object.entries(value ?? {})) {
    if (typeof child !== 'object' || key === 'deps') continue;
    for (const each of smaller(child)) yield Object.assign(structuredClone(value), { [key]: each });
  }
}

async function shrink(difference) {
  for (const program of smaller(difference.program)) {
    const outcome = await compare(program);
    if (outcome.differs) return shrink(outcome);
  }
  return difference;
}

async function run() {
  const found = { differences: [], reactFailures: 0 };
  process.on('unhandledRejection', () => rejections++);
  console.error = console.warn = () => {};

  for (const generated of only ? [only] : fc.sample(programs(), { seed, numRuns: count })) {
    const outcome = await compare(withSwitches(isReact18 ? forReact18(generated) : generated, switches));
    if (outcome.reactFailed) found.reactFailures++;
    if (!outcome.differs) continue;
    const shown = found.differences.length < MOST_SHRUNK ? await shrink(outcome) : outcome;
    found.differences.push({ ...shown, kind: isReact18 ? kindOf(shown.program) : await blame(generated) });
  }
  return found;
}

run().then((found) => process.send(found, () => process.exit()));
