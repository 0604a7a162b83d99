import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, cli, racy, rowsOf, run, scan, setUp, sound, unwrapped, verdictsOf, write } from './scan-setups.js';

const tsconfig = { module: 'commonjs', allowJs: true, isolatedModules: true, rootDir: '.' };
const transform = { '\\.[jt]s$': ['ts-jest', { tsconfig }] };
const manifest = (jest, more) => ({
  'package.json': { scripts: { test: 'jest' }, jest: { transform, ...jest }, ...more },
});

it('follows the test script to its configuration and its variables', () => {
  setUp({
    'package.json': { scripts: { test: 'npm run unit', unit: 'BASE=/api jest --config config/jest.json --coverage' } },
    'config/jest.json': { rootDir: '..', transform, moduleNameMapper: { '^~/(.*)': '<rootDir>/src/$1' } },
    'src/base.js': 'export const base = process.env.BASE.trim();',
    'src/useItem.js': racy('useItem', `import { base } from '~/base';`, 'base + id'),
  });
  assert.deepEqual(verdictsOf(), { useItem: 'bug order' });
});

it('has a package of ES modules transformed, if its script does', () => {
  setUp({
    ...manifest({ setupFiles: ['./setup.js'], moduleNameMapper: { '^(\\./.*)\\.js$': '$1' } }, { type: 'module' }),
    'setup.js': 'globalThis.track = jest.fn();',
    'src/useItem.js': racy('useItem'),
  });
  assert.deepEqual(verdictsOf(), { useItem: 'bug order' });
});

it('runs native ES modules, and CommonJS with no transform', () => {
  setUp({ 'package.json': { type: 'module', jest: { transform: {} } }, 'useItem.js': racy('useItem') });
  assert.deepEqual(verdictsOf(), { useItem: 'bug order' });
  setUp({ ...manifest({ transform: {} }), 'id.js': 'exports.useId = (id) => id;' });
  assert.deepEqual(verdictsOf('--write'), { useId: 'holds' });
  assert.equal(run('jest').status, 0);
});

it('judges each hook in its own project', () => {
  const projects = [
    { displayName: 'a', transform, testMatch: ['<rootDir>/a/*.test.js'] },
    { transform, testRegex: '/b/[^/]*test.js$', moduleNameMapper: { '^~$': '<rootDir>/b/empty.js' } },
  ];
  setUp({
    ...manifest({ projects }),
    'a/useA.js': sound('useA'),
    'b/empty.js': '',
    'b/useB.js': sound('useB', `import '~';`),
  });
  assert.deepEqual(verdictsOf(), { useA: 'holds', useB: 'holds' });
});

it('tells one fault once, and exits with 2 if nothing was judged', () => {
  setUp({
    ...manifest(),
    'node_modules/modern/index.js': 'export default 1;',
    'src/hooks.js': `import 'modern';\nexport const useA = (id) => id;\nexport const useB = (id) => id;`,
    'src/wrapper.js': `export default () => { throw new Error('No theme'); };`,
  });
  const unloaded = scan();
  assert.equal(unloaded.status, 2);
  assert.match(
    unwrapped(unloaded.stdout),
    /useA needs set-up \S+ useB needs set-up It cannot be loaded: .*modern\/index\.js/,
  );
  const { status, stdout, stderr } = scan('--write', '--wrapper', 'src/wrapper.js');
  assert.deepEqual([status, stdout, fs.readdirSync(path.join(app, 'src'))], [2, '', ['hooks.js', 'wrapper.js']]);
  assert.match(stderr, /^jooks: The wrapper src\/wrapper\.js fails by itself.*No theme.*\n$/);
});

it('answers a fetch that comes from a package, in the written test too', () => {
  setUp({ ...manifest(), 'src/useItem.js': racy('useItem', `import fetch from 'cross-fetch';`) });
  assert.deepEqual(verdictsOf('--write'), { useItem: 'bug order' });
  assert.match(run('jest').stderr, /law "order"/);
});

it('gives each hook of one name its own test in a shared folder', () => {
  setUp({ ...manifest({ testMatch: ['<rootDir>/tests/*.test.js'] }), 'b/useData.js': sound('useData') });
  scan('--write');
  write({ 'a/useData.js': sound('useData') });
  scan('--write');
  const tests = fs
    .readdirSync(path.join(app, 'tests'))
    .map((name) => fs.readFileSync(path.join(app, 'tests', name), 'utf8'));
  assert.deepEqual(
    tests.map((text) => /\.\.\/(\w)\/useData/.exec(text)[1]),
    ['a', 'b'],
  );
});

it('gives up on a guess that is too large, for that hook alone', () => {
  const fields = Array.from({ length: 20 }, (_, index) => `part${index}: Tree;`).join(' ');
  setUp({
    ...manifest(),
    'useTree.ts': `interface Tree { ${fields} }\nexport const useTree = (tree: Tree) => [${fields.replace(/(\w+): Tree;/g, 'tree.$1,')}];`,
    'useCount.ts': sound('useCount'),
  });
  const [tree, count] = rowsOf();
  assert.match(tree.reason, /too large to guess/);
  assert.equal(count.verdict, 'holds');
});

it('ends on Ctrl-C while it is reading', async () => {
  // Reading a pipe that nobody writes to keeps the process from ever handling a signal.
  setUp({ ...manifest(), 'useCount.ts': sound('useCount') });
  run('mkfifo', 'tsconfig.json');
  const child = spawn(process.execPath, [cli, 'scan'], {
    cwd: app,
    stdio: 'ignore',
    timeout: 30_000,
    killSignal: 'SIGKILL',
  });
  await sleep(2000);
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'close'), [null, 'SIGINT']);
});

it("names its limit under Yarn's Plug'n'Play", () => {
  const bare = fs.mkdtempSync(path.join(tmpdir(), 'jooks-bare-'));
  write({ 'package.json': { scripts: { test: 'jest' } }, '.pnp.cjs': '', 'useCount.js': sound('useCount') }, bare);
  assert.match(scan(bare).stderr, /does not work with Yarn's Plug'n'Play/);
  fs.rmSync(bare, { recursive: true });
});

it("leaves the project's report and ESLint's cache alone", () => {
  setUp({
    ...manifest({ testResultsProcessor: './report.js', testRegex: 'test.js$' }),
    'report.js': `module.exports = (results) => (require('fs').writeFileSync('report.xml', 'theirs'), results);`,
    'report.xml': 'mine',
    'eslint.config.mjs': 'export default [];',
    '.eslintcache': 'mine',
    'useCount.js': sound('useCount'),
  });
  assert.deepEqual(verdictsOf('--write'), { useCount: 'holds' });
  for (const name of ['report.xml', '.eslintcache'])
    assert.equal(fs.readFileSync(path.join(app, name), 'utf8'), 'mine');
});

it('keeps a dashed flag, and judges JavaScript where only TypeScript is a test', () => {
  setUp({
    ...manifest({ testMatch: ['**/*.test.ts'] }, { scripts: { test: 'jest --setup-files ./base.js' } }),
    'base.js': `globalThis.base = '/';`,
    'useItem.js': racy('useItem', '', 'base + id'),
    'useCount.ts': sound('useCount'),
  });
  assert.deepEqual(verdictsOf(), { useCount: 'holds', useItem: 'bug order' });
});

it("gives the project's own Jest no file of a scan that is under way", async () => {
  setUp({
    ...manifest(),
    'own.test.js': `it('passes', () => {});`,
    'useStuck.js': 'export function useStuck(id) { for (;;) void id; }',
  });
  const child = spawn(process.execPath, [cli, 'scan'], { cwd: app, stdio: 'ignore' });
  while (child.exitCode === null && !fs.readdirSync(app).some((name) => name.startsWith('jooks-scan'))) await sleep(20);
  const { stdout } = run('jest', '--listTests');
  child.kill('SIGINT');
  assert.deepEqual([stdout.trim(), await once(child, 'close')], [path.join(app, 'own.test.js'), [130, null]]);
});

it('writes the other tests when the compiler overflows on one', () => {
  setUp({
    ...manifest(),
    'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', skipLibCheck: true } },
    'useModel.ts': `export class Model {
        id = '';
        type(): typeof Model { return Model; }
        static pair(): [typeof Model, Model] { return [Model, new Model()]; }
        static all(): [[typeof Model, string], [typeof Model, Model]] { return [[Model, ''], Model.pair()]; }
      }
      export const useModel = (model: Model) => model.id;`,
    'useCount.ts': sound('useCount'),
  });
  assert.deepEqual(verdictsOf('--write'), { useCount: 'holds', useModel: 'holds' });
  assert.ok(fs.readFileSync(path.join(app, 'useModel.scan.test.ts'), 'utf8').split('\n').length < 80);
  assert.equal(run('jest').status, 0);
});
