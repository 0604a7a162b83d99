// One share of the long run, in a process of its own. scripts/differential.mjs starts it.
import fc from 'fast-check';
import { ENDLESS, onJooks, onReact } from './execute';
import { programs } from './programs';
import { withSwitches } from './switches';

const same = (a, b) => a.join('\n') === b.join('\n');

/** The first switch that is on, and without which the program gives no difference. */
async function blame(generated, switches) {
  for (const name of switches) {
    const program = withSwitches(
      generated,
      switches.filter((other) => other !== name),
    );
    if (same(await onReact(program), await onJooks(program))) return name;
  }
  return 'no one switch';
}

async function run({ seed, count, switches }) {
  const found = { differences: [], reactFailures: 0 };
  let rejections = 0;
  process.on('unhandledRejection', () => rejections++);
  console.error = console.warn = () => {};

  for (const generated of fc.sample(programs(), { seed, numRuns: count })) {
    const program = withSwitches(generated, switches);
    rejections = 0;
    const expected = await onReact(program);
    // React crashed inside itself, or never came to rest: there is nothing to compare with.
    if (rejections || expected.includes(ENDLESS)) {
      found.reactFailures++;
      continue;
    }
    const actual = await onJooks(program);
    if (!rejections && same(actual, expected)) continue;
    found.differences.push({ program, expected, actual, kind: await blame(generated, switches) });
  }
  return found;
}

run(JSON.parse(process.argv[2])).then((found) => process.send(found, () => process.exit()));
