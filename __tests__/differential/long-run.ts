// One share of the long run, in a process of its own. scripts/differential.mjs starts it.
import fc from 'fast-check';
import { ENDLESS, onJooks, onReact } from './execute';
import { programs } from './programs';
import { withSwitches } from './switches';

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
    if (rejections || actual.join('\n') !== expected.join('\n')) found.differences.push({ program, expected, actual });
  }
  return found;
}

run(JSON.parse(process.argv[2])).then((found) => process.send(found, () => process.exit()));
