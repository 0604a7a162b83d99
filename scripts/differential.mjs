// Usage: npm run test:long -- [--driver act | live | fake-timers | real-timers]
//                             [--programs 100000] [--seed 1] [--switches bareActions,…] [--react 18.3.1]
//        npm run test:long -- --only '{ a program, as printed }'
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const PROGRAMS_PER_PROCESS = 1000;
const root = path.resolve(import.meta.dirname, '..');
const text = (fallback) => ({ type: 'string', default: fallback });
const { values } = parseArgs({
  options: {
    only: text(''),
    react: text(''),
    driver: text('act'),
    programs: text('100000'),
    seed: text('1'),
    switches: text(''),
  },
});
const [total, seed] = [values.only ? 1 : Number(values.programs), Number(values.seed)];
if (!(Number.isInteger(total) && total > 0 && Number.isInteger(seed)))
  throw new Error('--programs and --seed take whole numbers.');

mkdirSync(path.join(root, '.work'), { recursive: true });
const work = mkdtempSync(path.join(root, '.work/differential-'));
const outfile = path.join(work, 'jooks-long-run.js');
process.on('exit', () => rmSync(work, { recursive: true }));
if (values.react) {
  // Testing Library is installed again so that it finds this React.
  const packages = [
    `react@${values.react}`,
    `react-dom@${values.react}`,
    '@testing-library/react@16',
    '@testing-library/dom@10',
  ];
  writeFileSync(path.join(work, 'package.json'), '{}');
  execFileSync('npm', ['install', '--silent', '--no-audit', '--prefer-offline', ...packages], {
    cwd: work,
    stdio: 'inherit',
  });
}

await build({
  entryPoints: [path.join(root, '__tests__/differential/long-run.ts')],
  alias: {
    'jooks/testing-library': path.join(root, 'src/drop-ins/testing-library/index.ts'),
    jooks: path.join(root, 'src/index.ts'),
  },
  inject: [path.join(root, '__tests__/differential/host.ts')],
  bundle: true,
  packages: 'external',
  platform: 'node',
  outfile,
});

const shares = Array.from({ length: Math.ceil(total / PROGRAMS_PER_PROCESS) }, (_, index) => ({
  driver: values.driver,
  only: values.only && JSON.parse(values.only),
  seed: seed * 10_000 + index,
  count: Math.min(PROGRAMS_PER_PROCESS, total - index * PROGRAMS_PER_PROCESS),
  switches: values.switches.split(',').filter(Boolean),
}));
const kinds = {};
let differences = 0;
let reactFailures = 0;

function report({ program, expected, actual, kind }) {
  kinds[kind] = (kinds[kind] ?? 0) + 1;
  // A program that was asked for is shown whole.
  const shown = (lines) => (values.only ? lines : lines.slice(at, at + 5)).join(' | ');
  const at = Math.max(
    0,
    expected.findIndex((line, index) => line !== actual[index]),
  );
  console.log(`\n${JSON.stringify(program)}`);
  console.log(`  React: ${shown(expected)}\n  Jooks: ${shown(actual)}`);
}

async function runShares() {
  for (let share; (share = shares.shift());) {
    const child = fork(outfile, [JSON.stringify(share)]);
    const [found] = await Promise.race([once(child, 'message'), once(child, 'close')]);
    if (!found?.differences) throw new Error(`The process for seed ${share.seed} ended without a result.`);
    found.differences.forEach(report);
    differences += found.differences.length;
    reactFailures += found.reactFailures;
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, runShares));
console.log(`\n${total} programs: ${differences} differed, and React itself failed on ${reactFailures}.`);
for (const [kind, count] of Object.entries(kinds)) console.log(`  ${kind}: ${count}`);
process.exitCode = differences ? 1 : 0;
