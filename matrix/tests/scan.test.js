// Runs `jooks scan` in the project that it stands in, which has Jest or Vitest.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { beforeEach, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { FILES, harmful, VERDICTS } from './scan-hooks.js';

const isJest = fs.existsSync('node_modules/jest');
const cli = path.resolve('node_modules/jooks/dist/cli.js');
const readme = fs.readFileSync('README.md', 'utf8');
// A package of a monorepo, whose tools are installed above it.
const top = path.resolve('monorepo');
const app = path.join(top, 'packages/app');

const CONFIG = {
  'package.json': JSON.stringify({
    type: isJest ? undefined : 'module',
    scripts: { test: isJest ? 'jest' : 'vitest' },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      ...{
        strict: true,
        target: 'es2022',
        module: 'esnext',
        moduleResolution: 'bundler',
        allowJs: true,
        skipLibCheck: true,
      },
      ...{ rootDir: '.', isolatedModules: true, paths: { '@/*': ['./src/*'] } },
    },
    include: ['src'],
  }),
  [isJest ? 'jest.config.json' : 'vitest.config.js']: isJest
    ? JSON.stringify({
        transform: {
          '\\.[jt]s$': [
            'ts-jest',
            { tsconfig: { module: 'commonjs', allowJs: true, isolatedModules: true, rootDir: '.' } },
          ],
        },
        moduleNameMapper: { '^@/(.*)': '<rootDir>/src/$1' },
      })
    : `export default { resolve: { alias: { '@': ${JSON.stringify(path.join(app, 'src'))} } }, test: { include: ['src/**/*.spec.{js,ts}'] } };`,
};

function write(files, folder = app) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** A scan that is under way, or its sweeper, may remove a folder as it is being read. */
function listing() {
  try {
    return fs.readdirSync(top, { recursive: true }).sort();
  } catch (error) {
    if (error.code === 'ENOENT' && error.path !== top) return listing();
    throw error;
  }
}

const run = (command, args, cwd = app) => spawnSync(command, args, { cwd, encoding: 'utf8' });
const scan = (args, cwd = top) => run(process.execPath, [cli, 'scan', ...args], cwd);
const rowsOf = ({ stdout, stderr }) => (assert.equal(stderr, ''), JSON.parse(stdout));
const verdictsOf = (rows) =>
  Object.fromEntries(rows.map(({ hook, verdict, laws }) => [hook, `${verdict} ${laws.sort()}`.trim()]));

beforeEach(() => {
  fs.rmSync(top, { recursive: true, force: true });
  write({ ...CONFIG, ...FILES });
});

it('gives each hook its verdict, and leaves nothing behind', () => {
  const before = listing();
  const outcome = scan(['--json']);
  const rows = rowsOf(outcome);
  const row = (name) => rows.find(({ hook }) => hook === name);
  assert.deepEqual(verdictsOf(rows), VERDICTS);
  assert.deepEqual([outcome.status, rows.length, listing()], [1, Object.keys(VERDICTS).length, before]);
  assert.deepEqual(Object.keys(row('useSearch')), ['file', 'hook', 'verdict', 'laws', 'reason', 'line', 'severity']);
  assert.equal(row('useTitle').depth, 3);
  assert.equal(row('useSearch').file, 'packages/app/src/useSearch.ts');
  assert.match(row('useCart').reason, /within a CartProvider.*--wrapper/);
  assert.match(row('useObserved').reason, /ReportingObserver is not defined.*browser API/);
});

it('writes tests that type-check, pass Prettier and give the same verdicts, and overwrites none', () => {
  const verdicts = verdictsOf(rowsOf(scan(['--write', '--json', '--wrapper', 'src/wrapper.ts'], app)));
  assert.deepEqual(verdicts, { ...VERDICTS, useCart: 'holds' });
  const tests = fs.readdirSync(app, { recursive: true }).filter((file) => file.includes('.scan.'));
  assert.equal(tests.length, Object.keys(VERDICTS).length);
  for (const file of tests) assert.doesNotMatch(fs.readFileSync(path.join(app, file), 'utf8'), /@ts-|as never/);
  const prettier = fs.existsSync('node_modules/prettier')
    ? 'prettier'
    : path.resolve('node_modules/formatter/bin/prettier.cjs');
  for (const { status, stdout, stderr } of [run('tsc', ['--noEmit']), run(prettier, ['--check', ...tests])])
    assert.equal(status, 0, stdout + stderr);

  run(isJest ? 'jest' : 'vitest', [...(isJest ? ['--json'] : ['run', '--reporter=json']), '--outputFile=ran.json']);
  const { testResults } = JSON.parse(fs.readFileSync(path.join(app, 'ran.json'), 'utf8'));
  const STATUSES = { failed: 'bug', passed: 'holds', pending: 'needs-setup', skipped: 'needs-setup' };
  const ran = testResults.map(({ assertionResults: [{ title, status }] }) => [title.split(' ')[0], STATUSES[status]]);
  assert.deepEqual(
    Object.fromEntries(ran),
    Object.fromEntries(Object.entries(verdicts).map(([hook, text]) => [hook, text.split(' ')[0]])),
  );

  const edited = tests.find((file) => file.includes('useCart'));
  write({ [edited]: '// Mine.' });
  assert.match(scan(['--write', 'src/cart.ts'], app).stdout, /useCart\.scan\.\w+\.ts exists, and was left as it is/);
  assert.equal(fs.readFileSync(path.join(app, edited), 'utf8'), '// Mine.');
});

it('lets no hook do harm, and one that hangs or crashes costs only its own verdict', async () => {
  let connections = 0;
  const server = createServer((socket) => socket.destroy(void connections++));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  write(harmful(server.address().port));
  const before = listing();
  const rows = rowsOf(scan(['--json', 'src/harm'], app));
  await sleep(100);
  server.close();
  const reasons = {
    ...{
      useSave: /write a file/,
      useQuietSave: /write a file/,
      useRun: /start a process/,
      useEarly: /reach the network/,
    },
    ...{
      useSend: /opens a connection/,
      useStuck: /did not finish/,
      useCrash: /crashed/,
      useUnparsed: /does not parse/,
      useSound: /^$/,
    },
  };
  assert.deepEqual(
    verdictsOf(rows),
    Object.fromEntries(Object.keys(reasons).map((hook) => [hook, hook === 'useSound' ? 'holds' : 'needs-setup'])),
  );
  for (const { hook, reason } of rows) assert.match(reason, reasons[hook]);
  assert.deepEqual([connections, listing()], [0, before]);
});

for (const signal of ['SIGINT', 'SIGKILL']) {
  it(`leaves nothing behind after ${signal}`, async () => {
    const before = listing();
    const child = spawn(process.execPath, [cli, 'scan'], { cwd: app, stdio: 'ignore' });
    while (!listing().some((file) => /jooks-scan-\w+-\d+\./.test(file))) {
      assert.equal(child.exitCode, null);
      await sleep(20);
    }
    child.kill(signal);
    await once(child, 'close');
    for (let tries = 0; tries < 100 && listing().length > before.length; tries++) await sleep(50);
    assert.deepEqual(listing(), before);
  });
}

it('says what is wrong when it cannot start', () => {
  const refusal = (outcome) => (assert.deepEqual([outcome.status, outcome.stdout], [2, '']), outcome.stderr);
  assert.match(refusal(scan(['src/api.ts'], app)), /No hooks were found/);
  assert.match(refusal(scan(['--wrapper', 'nowhere.tsx'], app)), /--wrapper needs a file/);
  write({ 'tsconfig.json': '{ "compilerOptions": { "strict": }' });
  assert.match(refusal(scan([], app)), /tsconfig\.json is broken/);

  const bare = fs.mkdtempSync(path.join(tmpdir(), 'jooks-bare-'));
  write({ 'package.json': '{}', 'useSearch.ts': FILES['src/useSearch.ts'] }, bare);
  assert.match(refusal(scan([], bare)), /Neither Jest nor Vitest is installed/);
  write({ 'node_modules/jest/package.json': '{}' }, bare);
  assert.match(refusal(scan([], bare)), /npm install --save-dev typescript/);
  fs.rmSync(bare, { recursive: true });
});

it("prints what the README's first screen shows", () => {
  const [, args, shown] = /```console\n\$ npx jooks scan (.*)\n([^]*?)```/.exec(readme);
  fs.cpSync('examples/race/useSearch.ts', path.join(app, 'src/hooks/useSearch.ts'));
  assert.equal(scan([args], app).stdout, shown);
});
