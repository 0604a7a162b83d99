import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { it } from 'node:test';
import {
  app,
  assertPasses,
  cli,
  commit,
  git,
  isJest,
  PACKAGE,
  racy,
  rowsOf,
  run,
  scan,
  setUp,
  sound,
  write,
} from './scan-setups.js';

const inPackage = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`web/${name}`, text]));
const scanIn = (cwd, args, env) =>
  spawnSync(process.execPath, [cli, 'scan', ...args], { cwd, encoding: 'utf8', env: { ...process.env, ...env } });
const scannedSince = (ref) =>
  rowsOf('--since', ref)
    .map(({ hook }) => hook)
    .sort();

/** A monorepo, on a branch that has just left main. */
function setUpBranch() {
  setUp({
    ...inPackage({
      ...PACKAGE,
      'src/deep.js': 'export const deep = 1;',
      'src/near.js': `export { deep } from '@/deep';`,
      'src/useNear.js': sound('useNear', `import './near';`),
      'src/useLazy.js': sound('useLazy', `export const load = () => import('./lazy');`),
      'src/lazy.js': 'export const lazy = 1;',
      'src/useOther.js': sound('useOther'),
      'src/index.js': `export * from './useNear'; export * from './useOther';`,
    }),
    'README.md': '',
  });
  git('init', '--initial-branch=main');
  commit();
  git('switch', '-c', 'work');
}

it('scans what a change reaches, committed or not, and nothing that main has changed since', () => {
  setUpBranch();
  git('switch', 'main');
  write({ 'web/src/useOther.js': racy('useOther') });
  commit();
  git('switch', 'work');
  write({ 'README.md': 'Text.' });
  const { status, stdout } = scan('--since', 'main');
  assert.deepEqual([status, stdout], [0, 'No change since main reaches a hook, so none was scanned.\n']);
  assert.deepEqual(scannedSince('main'), []);

  write({ 'web/src/deep.js': 'export const deep = 2;' });
  commit();
  write({ 'web/src/lazy.js': 'export const lazy = 2;', 'web/src/use New é.js': sound('useNew') });
  assert.deepEqual(scannedSince('main'), ['useLazy', 'useNear', 'useNew']);
});

it('scans a file that was renamed, and one whose import was', () => {
  setUpBranch();
  git('mv', 'web/src/useOther.js', 'web/src/useMoved.js');
  git('mv', 'web/src/near.js', 'web/src/far.js');
  const verdicts = rowsOf('--since', 'main').map(({ hook, verdict }) => `${hook} ${verdict}`);
  assert.deepEqual(verdicts.sort(), ['useNear needs-setup', 'useOther holds']);
});

it('says what is wrong with a ref, a shallow clone and a folder outside git', () => {
  const refusal = ({ status, stderr }) => (assert.equal(status, 2), stderr);
  setUpBranch();
  assert.match(refusal(scan('--since', 'nowhere')), /git knows no branch, tag or commit "nowhere"/);
  assert.match(refusal(scan('--since=--output=made')), /git knows no branch/);
  write({ 'README.md': 'Text.' });
  commit();
  git('clone', '--depth=1', '--no-single-branch', `file://${app}`, 'clone');
  for (const ref of ['origin/main', 'HEAD~1'])
    assert.match(refusal(scanIn(path.join(app, 'clone'), ['--since', ref])), /shallow.*fetch-depth: 0/);
  const outside = fs.mkdtempSync(path.join(tmpdir(), 'jooks-outside-'));
  assert.match(refusal(scanIn(outside, ['--since', 'main'])), /--since needs a repository/);
  fs.rmSync(outside, { recursive: true });
});

it('annotates each bug with its line, and keeps names and messages text', () => {
  const url = String.raw`'%0A\n::warning::' + id`;
  setUp(inPackage({ ...PACKAGE, 'src/a,b.js': racy('useItem', '', url), 'src/useSound.js': sound('useSound') }));
  git('init');
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: path.dirname(app) };
  const { stdout, status } = scanIn(path.join(app, 'web'), [], env);
  const [, token, after] = /^::stop-commands::(.+)\n1 bug in 2 hooks[^]*\n::\1::\n([^]*)$/.exec(stdout);
  assert.deepEqual([status, token.length, after.split('\n').length], [1, 36, 2]);
  assert.match(
    after,
    /^::error file=web\/src\/a%2Cb\.js,line=3,title=useItem%3A order::The result depends.*%0A.*%250A/,
  );
});

it('refuses a waiver that is wrong, and writes one that is right into the test', () => {
  setUp({ ...PACKAGE, 'src/useItem.js': racy('useItem', '// jooks-allow ordr: any answer will do') });
  const { status, stderr } = scan();
  assert.deepEqual([status, /src\/useItem\.js:2 names "ordr"/.test(stderr)], [2, true]);
  write({ 'src/useItem.js': racy('useItem', '// jooks-allow order: any answer will do') });
  assertPasses(scan('--write'));
  assertPasses(isJest ? run('jest') : run('vitest', 'run'));
});

it("writes tests that pass the project's ESLint", () => {
  setUp({
    ...PACKAGE,
    'eslint.config.mjs': `import sort from 'eslint-plugin-simple-import-sort';
      export default [{ files: ['**/__tests__/*.js'], plugins: { sort }, rules: { 'sort/imports': 2, 'no-restricted-imports': [2, { patterns: ['../*'] }] } }];`,
    'src/base.js': `export const base = '/';`,
    'src/hooks/useItem.js': racy('useItem', `import { base } from '@/base';`, 'base + id'),
  });
  assert.equal(scan('--write').status, 1);
  const [test] = fs.readdirSync(app, { recursive: true }).filter((file) => file.includes('.scan.'));
  assert.match(
    fs.readFileSync(path.join(app, test), 'utf8'),
    /from "@\/hooks\/useItem(\.js)?"[^]*expect\(complete\)\.toBe\(true\)/,
  );
  assertPasses(run('eslint', test));
});
