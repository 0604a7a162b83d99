// `jooks scan --since` fails only for what a change broke.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  app,
  cli,
  commit,
  git,
  inWorkflow,
  isJest,
  PACKAGE,
  racy,
  rowsOf,
  setUp,
  setUpRepository,
  snapshot,
  sound,
  write,
} from './scan-setups.js';

const since = (...args) => inWorkflow(['scan', '--since', 'main', ...args]);
const beforesOf = () =>
  Object.fromEntries(rowsOf('--since', 'main').map(({ hook, verdict, before }) => [hook, `${before} to ${verdict}`]));
const PICKY = 'export const usePicky = (json) => JSON.parse(json);';
const memo = (list) => `import { useMemo } from 'react';
  export const useLabel = (text) => useMemo(() => (text === 'only' + 'this' ? text : ''), ${list});`;
const leaky = (source) =>
  source.replace('return item;', 'useEffect(() => void setInterval(() => {}, 5000), []); return item;');

it('passes old bugs, in hooks that were moved or renamed too, and leaves the repository as it was', () => {
  setUpRepository({
    ...PACKAGE,
    'src/useA.js': racy('useA'),
    'src/useB.js': racy('useB', '', "'b' + id"),
    'src/useC.js': racy('useC', '', "'c' + id"),
    'src/usePicky.js': PICKY,
  });
  fs.rmSync(path.join(app, 'src/useB.js'));
  git('mv', 'src/useC.js', 'src/useD.js');
  write({
    'src/useA.js': racy('useA', '// A comment.').replaceAll('setItem', 'keep'),
    'src/moved/useB.js': racy('useB', '', "'b' + id"),
    'src/useD.js': racy('useD', '// Renamed.', "'c' + id"),
    'src/usePicky.js': `// A comment.\n${PICKY}`,
  });
  fs.utimesSync(path.join(app, 'package.json'), 1, 1);
  const before = snapshot();
  const { status, annotations, report } = since();
  assert.deepEqual([status, annotations, snapshot()], [0, [], before], report);
  assert.match(
    report,
    /0 new bugs, 3 old and 0 mended, in 4 hooks.*useA an old bug: order.*usePicky still needs set-up/,
  );
  assert.equal(since('src/usePicky.js').status, 0);
});

it('fails for a new hook, a new law beside an old one and a syntax error, and warns of a lost verdict', () => {
  setUpRepository({
    ...PACKAGE,
    'src/useA.js': racy('useA'),
    'src/useB.js': leaky(racy('useB')),
    'src/useC.js': sound('useC'),
    'src/useLabel.js': memo('[text]'),
  });
  write({ 'src/useLabel.js': memo('[]') });
  const lost = since();
  assert.deepEqual([lost.status, lost.annotations], [0, ['warning useLabel: needs set-up']], lost.report);

  write({
    'src/useA.js': leaky(racy('useA')),
    'src/useB.js': racy('useB'),
    'src/useC.js': 'export function useC( {',
    'src/useNew.js': racy('useNew'),
  });
  const { status, annotations, report } = since();
  const errors = ['error useC: needs set-up', 'error useA: afterUnmount', 'error useNew: order'];
  assert.deepEqual([status, annotations], [1, [...errors, 'warning useLabel: needs set-up']], report);
  assert.match(report, /2 new bugs, 2 old and 1 mended/);
  assert.deepEqual(beforesOf(), {
    useA: 'bug to bug',
    useB: 'bug to bug',
    useC: 'holds to needs-setup',
    useLabel: 'holds to needs-setup',
    useNew: 'null to bug',
  });
});

it('takes no new hook for the one whose place it has, and still knows one that was renamed and edited', () => {
  const edited = (source) => source.replace('return item;', 'return item ?? null;');
  const other = `import { useEffect, useReducer } from 'react';
    export function useTeam(name) {
      const [team, keep] = useReducer((_, next) => next);
      useEffect(() => void fetch('/teams/' + name).then((answer) => answer.text()).then(keep), [name]);
      return team;
    }`;
  setUpRepository({ ...PACKAGE, 'src/a.js': racy('useUser'), 'src/b.js': racy('useOld', '', "'b' + id") });
  write({ 'src/a.js': other, 'src/b.js': edited(racy('useNew', '', "'b' + id")) });
  assert.deepEqual(beforesOf(), { useTeam: 'null to bug', useNew: 'bug to bug' });
});

it("does not take today's file for the old one, where the runner's alias is an absolute path", () => {
  const src = path.join(app, 'src');
  const config = isJest
    ? { 'jest.config.json': { ...PACKAGE['jest.config.json'], moduleNameMapper: { '^@/(.*)': `${src}/$1` } } }
    : { 'vitest.config.mjs': `export default { resolve: { alias: { '@': ${JSON.stringify(src)} } } };` };
  const using = `import { useInner } from '@/inner';\nexport const useOuter = (id) => useInner(id);`;
  setUpRepository({ ...PACKAGE, ...config, 'src/inner.js': sound('useInner'), 'src/useOuter.js': using });
  write({ 'src/inner.js': racy('useInner') });
  const { status, report } = since('src/useOuter.js');
  assert.equal(status, 1, report);
  assert.match(report, /useOuter counts as new, since your runner would load today's src\/inner\.js/);
});

it('follows what the runner loads, and names what it cannot follow', () => {
  const importing = (name, specifier) => ({ [`src/${name}.js`]: sound(name, `import '${specifier}';`) });
  const changed = ['tidy.js', 'look.native.js', 'only/deep.js', 'pages/home.js', 'theme.js'].map(
    (name) => `src/${name}`,
  );
  const withText = (text) => Object.fromEntries(changed.map((file) => [file, text]));
  const config = isJest
    ? {
        ...PACKAGE['jest.config.json'],
        moduleNameMapper: { '^~$': '<rootDir>/src/only', '^@/(.*)': '<rootDir>/src/$1' },
        moduleFileExtensions: ['native.js', 'js', 'ts'],
      }
    : `export default { resolve: { alias: { '~': import.meta.dirname + '/src/only', '@': import.meta.dirname + '/src' }, extensions: ['.native.js', '.js', '.ts'] } };`;
  setUpRepository({
    ...PACKAGE,
    [isJest ? 'jest.config.json' : 'vitest.config.mjs']: config,
    ...withText('export const value = 1;'),
    ...{ 'src/tidy.d.ts': 'export {};', 'src/look.js': '', 'src/only/index.js': `export * from './deep';` },
    ...{ ...importing('useTidy', './tidy'), ...importing('useLook', './look'), ...importing('useAliased', '~') },
    ...{ ...importing('useStyled', '@/a.module.css'), 'src/a.module.css': '' },
    'src/usePage.js': sound('usePage', 'export const load = (name) => import(`./pages/${name}.js`);'),
    'src/useAny.js': sound('useAny', 'export const load = (name) => import(name);'),
    'src/useOther.ts': sound('useOther', `import { value } from './theme';\nexport type Theme = typeof value;`),
    'src/wrapper.js': `import './theme';\nexport default ({ children }) => children;`,
  });
  write({ ...withText('export const value = 2;'), 'src/a.module.css': '/* A comment. */', '.env': 'A=1' });
  assert.deepEqual(Object.keys(beforesOf()), ['useAliased', 'useAny', 'useLook', 'usePage', 'useStyled', 'useTidy']);
  const { report } = since('--wrapper', 'src/wrapper.js');
  assert.match(
    report,
    /in 7 hooks: 7 hold.*What src\/useAny\.js loads cannot be traced.*the change to \.env reaches cannot be traced/,
  );
});

it('runs a package of a monorepo, and a submodule that git is told to ignore, as they were', () => {
  const item = (guard) => `import { useEffect, useState } from 'react';
    export function useFetched(id) {
      const [item, setItem] = useState();
      useEffect(() => { let isWanted = true; fetch(id).then((r) => r.json()).then((found) => isWanted && setItem(found)); ${guard} }, [id]);
      return item;
    }`;
  const guarded = item('return () => void (isWanted = false);');
  const using = (name, specifier) =>
    `import { useFetched } from '${specifier}';\nexport const ${name} = (id) => useFetched(id);`;
  setUp({ 'origin/index.js': guarded });
  git('init', '--initial-branch=main');
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) git('-C', 'origin', ...args);
  git('submodule', 'add', './origin', 'web/src/vendor');
  git('config', '-f', '.gitmodules', 'submodule.web/src/vendor.ignore', 'all');
  write(PACKAGE, path.join(app, 'web'));
  write({
    '.gitignore': 'node_modules\norigin',
    'shared/package.json': { name: 'shared', main: 'index.js' },
    'shared/index.js': guarded,
    'web/src/useShared.js': using('useShared', '@acme/shared'),
    'web/src/useVendored.js': using('useVendored', './vendor'),
  });
  fs.mkdirSync(path.join(app, 'node_modules/@acme'), { recursive: true });
  fs.symlinkSync('../../shared', path.join(app, 'node_modules/@acme/shared'));
  commit();
  write({ 'shared/index.js': item(''), 'web/src/vendor/index.js': item('') });
  const befores = rowsOf('--since', 'main', 'web').map(
    ({ hook, verdict, before }) => `${hook} ${before} to ${verdict}`,
  );
  assert.deepEqual(befores, ['useShared holds to bug', 'useVendored holds to bug']);
});

it("works in a linked worktree's pre-commit hook", () => {
  setUp({ 'main/README.md': '' });
  write({ ...PACKAGE, 'src/useA.js': racy('useA') }, path.join(app, 'main/web'));
  for (const args of [
    ['init', '--initial-branch=main'],
    ['add', '.'],
    ['commit', '-m', 'Start'],
    ['worktree', 'add', '../linked'],
  ])
    git('-C', 'main', ...args);
  const GIT_DIR = path.join(app, 'main/.git/worktrees/linked');
  const where = { cwd: path.join(app, 'linked/web'), env: { GIT_DIR, GIT_INDEX_FILE: path.join(GIT_DIR, 'index') } };
  write({ 'linked/README.md': 'Text.' });
  assert.equal(inWorkflow(['scan', '--since', 'main', '--json'], where).stdout, '[]\n');
  write({ 'linked/web/src/useA.js': racy('useA', '// A comment.') });
  assert.match(inWorkflow(['scan', '--since', 'main'], where).report, /0 new bugs, 1 old/);
});

it('counts a finding as new where the merge base has another package, and annotates a wrapper that fails', () => {
  const manifest = (version) => ({
    'package.json': { ...PACKAGE['package.json'], dependencies: { zustand: version } },
  });
  const hooks = (head) => ({
    'src/useA.js': racy('useA', `import 'zustand'; ${head}`),
    'src/useB.js': racy('useB', head),
  });
  setUpRepository({
    ...PACKAGE,
    ...manifest('4'),
    ...hooks(''),
    'src/wrapper.js': 'export default ({ children }) => children;',
  });
  write({ ...manifest('5'), ...hooks('// A comment.') });
  const { status, annotations, report } = since();
  assert.deepEqual([status, annotations], [1, ['error useA: order']], report);
  assert.match(report, /The merge base has other packages \(zustand\).*useA counts as new, since it imports zustand/);
  write({ 'src/wrapper.js': 'export default () => null;' });
  const unwrappable = since('--wrapper', 'src/wrapper.js');
  assert.deepEqual([unwrappable.status, unwrappable.annotations], [2, ['error Jooks']]);
});

for (const signal of ['SIGINT', 'SIGKILL']) {
  it(`leaves nothing behind after ${signal} at the merge base`, async () => {
    setUpRepository({ ...PACKAGE, 'src/useA.js': 'export function useA(id) { for (;;) void id; }' });
    write({ 'src/useA.js': racy('useA') });
    const before = snapshot();
    const TMPDIR = fs.mkdtempSync(path.join(tmpdir(), 'jooks-own-'));
    const left = () => fs.readdirSync(TMPDIR).filter((name) => name.startsWith('jooks-'));
    const child = spawn(process.execPath, [cli, 'scan', '--since', 'main'], {
      cwd: app,
      stdio: 'ignore',
      env: { ...process.env, TMPDIR },
    });
    while (child.exitCode === null && !left().some((name) => name.startsWith('jooks-base'))) await sleep(20);
    await sleep(2000);
    assert.ok(child.kill(signal));
    await once(child, 'close');
    for (let tries = 0; tries < 100 && left().length; tries++) await sleep(50);
    assert.deepEqual([left(), snapshot()], [[], before]);
    fs.rmSync(TMPDIR, { recursive: true });
  });
}
