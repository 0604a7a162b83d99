// Scores `jooks scan` by the bugs that it finds when they are planted, one at a time, in a copy of a real project.
// Usage: npm run bench -- planted <project> [--components] [--in folder] [--wrapper file] [--count 15] [--seed 1] [--out file.json]
// `--count` is for each kind of bug. The project must have its packages, and the Jooks to be measured, installed.
import { Linter } from 'eslint';
import reactHooks from 'eslint-plugin-react-hooks';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import typescriptEslint from 'typescript-eslint';
import { KINDS, plantsIn } from './plants.mjs';
import { printTable } from './statistics.mjs';

const OUTCOMES = ['bug', 'needs-setup', 'holds', 'alarm before'];

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { components: { type: 'boolean' }, in: text, wrapper: text, count: text, seed: text, out: text },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error('Name one project: npm run bench -- planted <project>.');
const project = fs.realpathSync(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]));

/** A copy of `project`, with links to its packages and to all that is above it in its monorepo. */
function copyProject() {
  let top = project;
  for (let folder = project; folder !== path.dirname(folder); folder = path.dirname(folder))
    if (fs.existsSync(path.join(folder, 'package.json'))) top = folder;
  // The same path each time, so that the runner's cache serves.
  const work = path.join(tmpdir(), `jooks-planted-${createHash('sha256').update(project).digest('hex').slice(0, 8)}`);
  fs.mkdirSync(work);
  process.on('exit', () => fs.rmSync(work, { recursive: true }));
  function mirror(folder) {
    for (const name of fs.readdirSync(folder)) {
      const from = path.join(folder, name);
      const to = path.join(work, path.relative(top, from));
      if (name === '.git') continue;
      if (`${project}${path.sep}`.startsWith(from + path.sep)) {
        fs.mkdirSync(to);
        mirror(from);
      } else if (folder === project && name !== 'node_modules') fs.cpSync(from, to, { recursive: true });
      else fs.symlinkSync(from, to);
    }
  }
  mirror(top);
  return path.join(work, path.relative(top, project));
}

/** Writes a file's text beside it, and a module that exports just the one hook from that. Gives that module. */
function place(copy, { file, text, hook, exported }, label) {
  const { dir, name, ext } = path.parse(file);
  const entry = path.join(dir, `${name}-${label}-entry${ext}`);
  fs.writeFileSync(path.join(copy, dir, `${name}-${label}${ext}`), text);
  fs.writeFileSync(path.join(copy, entry), `export { ${exported} as ${hook} } from './${name}-${label}';\n`);
  return entry;
}

function lintReports(file, source) {
  const config = {
    files: ['**/*.{js,jsx,ts,tsx}'],
    languageOptions: { parser: typescriptEslint.parser },
    linterOptions: { noInlineConfig: true },
    plugins: { hooks: reactHooks },
    rules: { 'hooks/exhaustive-deps': 'error', 'hooks/rules-of-hooks': 'error' },
  };
  return new Linter()
    .verify(source, config, path.basename(file))
    .filter(({ ruleId }) => ruleId)
    .map(({ message }) => message);
}

const read = (file) => fs.readFileSync(path.join(project, file), 'utf8');
const folder = values.in ?? 'src';
const files = fs
  .readdirSync(path.join(project, folder), { recursive: true })
  .map((name) => path.join(folder, name))
  .filter((file) => /\.[jt]sx?$/.test(file) && !/\.(test|spec|stories|d)\.|__(tests|mocks)__|node_modules/.test(file))
  .filter((file) => fs.statSync(path.join(project, file)).isFile())
  .sort();
const possible = files.flatMap((file) => plantsIn(file, read(file), values.components));
const plants = KINDS.flatMap((kind) => {
  const ofKind = possible.filter((plant) => plant.kind === kind);
  const count = Math.min(Number(values.count ?? 15), ofKind.length);
  const sample = fc.shuffledSubarray(ofKind, { minLength: count, maxLength: count });
  return fc.sample(sample, { seed: Number(values.seed ?? 1), numRuns: 1, unbiased: true })[0];
});

const copy = copyProject();
const originals = new Map();
for (const [index, plant] of plants.entries()) {
  const key = `${plant.file} ${plant.hook}`;
  if (!originals.has(key)) originals.set(key, place(copy, { ...plant, text: read(plant.file) }, `original${index}`));
  Object.assign(plant, { entry: place(copy, plant, `plant${index}`), originalEntry: originals.get(key) });
}
const cli = path.join(
  path.dirname(createRequire(path.join(project, 'package.json')).resolve('jooks/package.json')),
  'dist/cli.js',
);
const args = [
  'scan',
  '--json',
  ...(values.components ? ['--components'] : []),
  ...(values.wrapper ? ['--wrapper', values.wrapper] : []),
  ...originals.values(),
  ...plants.map(({ entry }) => entry),
];
const { stdout } = spawnSync(process.execPath, [cli, ...args], {
  cwd: copy,
  encoding: 'utf8',
  maxBuffer: Infinity,
  stdio: ['ignore', 'pipe', 'inherit'],
});
if (!stdout) throw new Error('The scan did not run. Mend what it says above.');
const rows = new Map(JSON.parse(stdout).map((row) => [path.normalize(row.file), row]));

const results = plants.map(({ id, file, hook, kind, dropped, text, entry, originalEntry }) => {
  // A component that the scan does not take has not been judged.
  const { verdict, laws, reason } = rows.get(entry) ?? { verdict: 'needs-setup', laws: [], reason: 'Not scanned.' };
  const before = lintReports(file, read(file));
  const isLinted = lintReports(file, text).some((message) => !before.includes(message));
  // A hook that has an alarm already says nothing of the plant.
  const outcome = rows.get(originalEntry)?.verdict === 'bug' ? 'alarm before' : verdict;
  return {
    id,
    hook,
    kind,
    dropped,
    outcome,
    laws,
    reason,
    isLinted,
  };
});

function rowOf(label, some) {
  const counts = OUTCOMES.map((wanted) => some.filter(({ outcome }) => outcome === wanted).length);
  return [label, some.length, ...counts, some.filter(({ isLinted }) => isLinted).length];
}
printTable(
  `${plants.length} of ${possible.length} possible plants`,
  ['Dropped', 'Planted', ...OUTCOMES, 'ESLint reports'],
  [
    ...KINDS.map((kind) =>
      rowOf(
        kind,
        results.filter((each) => each.kind === kind),
      ),
    ),
    rowOf('all', results),
  ],
);
const withHooks = [...new Set(possible.map(({ file }) => file))];
console.log(
  `\nESLint has ${withHooks.flatMap((file) => lintReports(file, read(file))).length} reports on those hooks' ${withHooks.length} files as they are.`,
);
if (values.out) fs.writeFileSync(values.out, JSON.stringify(results, null, 2));
