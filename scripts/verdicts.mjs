// Usage: npm run test:verdicts -- [--pairs 5000] [--seed 2]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const root = path.resolve(import.meta.dirname, '..');
const { values } = parseArgs({
  options: { pairs: { type: 'string', default: '5000' }, seed: { type: 'string', default: '2' } },
});
const [pairs, seed] = [Number(values.pairs), Number(values.seed)];
if (!(Number.isInteger(pairs) && pairs > 0 && Number.isInteger(seed)))
  throw new Error('--pairs and --seed take whole numbers.');

mkdirSync(path.join(root, '.work'), { recursive: true });
const work = mkdtempSync(path.join(root, '.work/verdicts-'));
process.on('exit', () => rmSync(work, { recursive: true }));
// Jooks is bundled apart from the hooks, so that it can tell their stack frames from its own.
const common = { bundle: true, packages: 'external', platform: 'node', jsx: 'automatic', target: 'es2022' };
await build({
  ...common,
  entryPoints: [path.join(root, 'src/explore/index.ts')],
  outfile: path.join(work, 'node_modules/under-test/index.js'),
});
const outfile = path.join(work, 'tally.js');
await build({
  ...common,
  entryPoints: [path.join(root, '__tests__/explore/tally.ts')],
  alias: { 'jooks/explore': 'under-test' },
  outfile,
});

const wrong = await createRequire(import.meta.url)(outfile).tally(pairs, seed);
for (const each of Object.values(wrong).flat()) console.log(JSON.stringify(each));
const { missed, blamed, refused } = wrong;
console.log(
  `${pairs} pairs: ${missed.length} broken hooks missed, ${blamed.length} sound ones blamed, ${refused.length} hooks refused.`,
);
process.exitCode = Number(missed.length + blamed.length > 0 || refused.length >= 0.02 * 2 * pairs);
