import { buildSync } from 'esbuild';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { version } from '../package.json';
import { EXPORTS } from '../src/cli/migrate/entries';

const RTL = '@testing-library/react';
const OURS = 'jooks/testing-library';
const takes = (module, names = 'renderHook') => `import { ${names} } from '${module}';\n`;
const work = fs.mkdtempSync(path.join(tmpdir(), 'jooks-migrate-'));
const cli = path.join(work, 'cli.js');
let project;

beforeAll(() =>
  buildSync({
    entryPoints: ['src/cli/index.ts'],
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    outfile: cli,
  }),
);
beforeEach(() => (project = fs.mkdtempSync(path.join(work, 'project-'))));
afterAll(() => fs.rmSync(work, { recursive: true }));

const read = (name, encoding = 'utf8') => fs.readFileSync(path.join(project, name), encoding);

function jooks(files, ...args) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    fs.writeFileSync(path.join(project, name), content);
  }
  return spawnSync(process.execPath, [cli, ...args], { cwd: project, encoding: 'utf8' });
}

const migrate = (files) => jooks(files, 'migrate', '--write');

it('changes the module name, however it is loaded, and nothing else', () => {
  const sources = (name) => ({
    'a.tsx': `// '${RTL}'\nimport { renderHook as r, type Config } from "${name}";\nconst a = <p>{'${RTL}'}</p>;`,
    'b.ts': `export { renderHook, act } from '${name}/pure';\nconst n = <number>1;\ntype C = import('${name}').Config;`,
    'c.cjs': `const { renderHook } = require('${name}');\nrequire(\`${name}\`).act();`,
    'd.js': `// @flow\nimport * as all from '${name}';\nconst n: ?number = all.renderHook(<p />).all;`,
    'e.mts': `const { renderHook } = await import('${name}');\n@sealed class A { constructor(@Inject() a) {} }`,
    'f.cts': `import all = require('${name}');\nlet r: all.Config = all['renderHook']();`,
  });
  expect(migrate(sources(RTL)).stdout).toContain('6 moved, 0 left, 0 failed.');
  for (const [name, text] of Object.entries(sources(OURS))) expect(read(name)).toBe(text);
  expect(migrate({}).stdout).toBe('0 moved, 0 left, 0 failed.\n');
});

it('picks the entry by the package, its path and its version', () => {
  const native = takes(`${RTL}-native`);
  migrate({
    'hooks.js': takes(`${RTL}-hooks/server`) + takes(RTL, 'render'),
    'proxy.js': takes('test-react-hooks', 'createTestProxy'),
    'browser.js': `${takes('vitest-browser-react')}await renderHook();`,
    '13/a.js': native,
    '13/package.json': JSON.stringify({ devDependencies: { [`${RTL}-native`]: '^13.3.0' } }),
    '14/a.js': native,
    [`14/node_modules/${RTL}-native/package.json`]: JSON.stringify({ version: '14.0.0' }),
  });
  expect(['hooks.js', 'proxy.js', 'browser.js', '13/a.js', '14/a.js'].map((name) => read(name))).toEqual([
    takes('jooks/react-hooks/server') + takes(RTL, 'render'),
    takes('jooks/proxy', 'createTestProxy'),
    `${takes(`${OURS}/async`)}await renderHook();`,
    takes(OURS),
    takes(`${OURS}/async`),
  ]);
});

it('says what it would move, leave and cannot read, and writes nothing without --write', () => {
  const files = {
    'moves.test.js': takes(RTL) + takes('vitest', 'it'),
    'mixed.test.js': takes(RTL) + takes(RTL, 'render, screen'),
    'mocks.test.js': `${takes(RTL)}jest.mock('${RTL}');`,
    'utils.js': `export * from '${RTL}';`,
    'rest.js': `const { renderHook, ...rest } = require('${RTL}');`,
    'setup.js': takes(RTL, 'cleanup, configure'),
    'broken.js': `${takes(RTL)}const = ;`,
    'new\nline\u001b[31m %s.js': takes(RTL),
    'node_modules/a/index.js': takes(RTL),
  };
  const { status, stdout } = jooks(files, 'migrate');
  expect([status, stdout]).toMatchSnapshot();
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
  migrate({});
  expect(Object.keys(files).filter((name) => read(name) !== files[name])).toEqual([
    'moves.test.js',
    'new\nline\u001b[31m %s.js',
  ]);
});

it('keeps every other byte, whatever the encoding', () => {
  const files = (module) => {
    const text = `// café\r\n${takes(module)}\rconst é = 'ÿ';`;
    return {
      'bom.js': Buffer.from(`\ufeff// 😀\n${text}`),
      'latin1.js': Buffer.from(text, 'latin1'),
      'le.js': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'be.js': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'bare.js': Buffer.from(text, 'utf16le'),
    };
  };
  migrate(files(RTL));
  for (const [name, bytes] of Object.entries(files(OURS))) expect(read(name, 'hex')).toBe(bytes.toString('hex'));
});

it('keeps modes and links, takes any name, and leaves no file of its own', () => {
  const odd = Buffer.concat([Buffer.from(`${project}/`), Buffer.from([0xe9]), Buffer.from('.js')]);
  fs.writeFileSync(odd, takes(RTL), { mode: 0o750 });
  fs.writeFileSync(path.join(project, 'locked.js'), takes(RTL), { mode: 0o444 });
  fs.symlinkSync(project, path.join(project, 'circle'));
  fs.symlinkSync('target.js', path.join(project, 'link.js'));
  const { status, stdout } = jooks({ 'target.js': takes(RTL) }, 'migrate', '--write', 'link.js', '.');
  expect([status, stdout]).toEqual([1, expect.stringContaining('locked.js: it could not be written: it is read-only')]);
  expect([fs.readFileSync(odd, 'utf8'), fs.statSync(odd).mode & 0o777]).toEqual([takes(OURS), 0o750]);
  expect([fs.readlinkSync(path.join(project, 'link.js')), read('link.js')]).toEqual(['target.js', takes(OURS)]);
  expect([stdout.includes('2 moved'), fs.readdirSync(project).length]).toEqual([true, 5]);
});

it.each([[[]], [['move']], [['migrate', '--force']], [['migrate', '--write', '.', 'nowhere']]])(
  'refuses %j',
  (args) => {
    const { status, stderr } = jooks({ 'a.js': takes(RTL) }, ...args);
    expect([status, stderr, read('a.js')]).toEqual([2, expect.stringContaining('jooks --help'), takes(RTL)]);
  },
);

it.each([
  ['in a repository', { '.git/info/exclude': 'local.js' }, []],
  ['outside one', {}, ['local.js']],
])('leaves what git ignores, and a nested repository, unless they are named: %s', (_, git, alsoMoved) => {
  const names = [
    'src/a.js',
    'src/kept.gen.js',
    'local.js',
    'src/b.gen.js',
    'dist/a.js',
    'src/.next/a.js',
    'vendor/lib/a.js',
  ];
  const moved = () => names.filter((name) => read(name) === takes(OURS));
  const { status } = migrate({
    ...git,
    ...Object.fromEntries(names.map((name) => [name, takes(RTL)])),
    '.gitignore': '\ufeff/dist\r\n.next/\r\ncoverage\r\n*.gen.js\r\n',
    'src/.gitignore': '!kept.gen.js',
    'coverage/broken.js': `${takes(RTL)}const = ;`,
    'vendor/lib/.git': 'gitdir: elsewhere',
  });
  jooks({}, 'migrate', '--write', 'src');
  expect([status, moved()]).toEqual([0, ['src/a.js', 'src/kept.gen.js', ...alsoMoved]]);
  jooks({}, 'migrate', '--write', 'local.js', 'src/b.gen.js', 'dist', 'src/.next', 'vendor/lib');
  expect(moved()).toEqual(names);
});

it('in a real repository, moves a tracked file that matches .gitignore, and an ignored one only if it is named', () => {
  const names = [
    'tracked.gen.js',
    'dist/tracked.js',
    'new.js',
    'dist/a.js',
    'dist/deep/a.js',
    'b.gen.js',
    'out/in/a.js',
  ];
  const moved = () => names.filter((name) => read(name) === takes(OURS));
  migrate({ '.gitignore': '*.gen.js\ndist\nout' });
  const git = (...args) => expect(spawnSync('git', args, { cwd: project }).status).toBe(0);
  git('init');
  jooks(Object.fromEntries(names.map((name) => [name, takes(RTL)])), 'migrate');
  git('add', '--force', ...names.slice(0, 2));
  jooks({}, 'migrate', '--write');
  expect(moved()).toEqual(names.slice(0, 3));
  jooks({}, 'migrate', '--write', 'dist', 'b.gen.js', 'out/in');
  expect(moved()).toEqual(names);
});

it('parses new syntax', () => {
  const sources = (name) => ({
    'defer.js': `import defer * as all from '${name}';\nall.renderHook();\nimport.defer('./a');`,
    'source.ts': `import source wasm from './a.wasm';\n${takes(name)}`,
    'decorators.ts': `${takes(name)}export @sealed class A { constructor(@Inject() a) {} }`,
    'flow.js': `// é😀\n${takes(name)}component A(text: string) { return <p />; }\nexport hook useA() { require('${name}').act(); }`,
  });
  expect(migrate(sources(RTL)).stdout).toContain('4 moved, 0 left, 0 failed.');
  for (const [name, text] of Object.entries(sources(OURS))) expect(read(name)).toBe(text);
});

it('leaves a file whose markup puts a ref on a host element', () => {
  const { stdout } = migrate({
    'a.jsx': `${takes(RTL)}<div ref={box} />;`,
    'b.js': `${takes(RTL)}React.createElement('input', { ref });`,
    'c.jsx': `${takes(RTL)}<div><Form ref={form} /></div>;`,
  });
  expect(stdout).toMatch(
    /a.jsx: its markup puts a ref on <div>.*\n.*b.js: its markup puts a ref on <input>[^]*1 moved, 2 left/,
  );
});

it.each(['SIGINT', 'SIGTERM'])('leaves every file whole, and no other, after %s', async (signal) => {
  const names = Array.from({ length: 300 }, (_, index) => `${index}.js`).sort();
  // The signal comes at the worst moment: between writing the third file's text and giving it the file's name.
  const preload = path.join(work, `${signal}.js`);
  fs.writeFileSync(
    preload,
    `const fs = require('fs'), { chmodSync } = fs;
    let calls = 0;
    fs.chmodSync = (...args) => (++calls === 3 && process.kill(process.pid, '${signal}'), chmodSync(...args));`,
  );
  for (const name of names) fs.writeFileSync(path.join(project, name), takes(RTL));
  const [status] = await once(
    spawn(process.execPath, ['-r', preload, cli, 'migrate', '--write'], { cwd: project }),
    'exit',
  );
  expect(fs.readdirSync(project).sort()).toEqual(names);
  expect(status).toBe(signal === 'SIGINT' ? 130 : 143);
  expect(new Set(names.map((name) => read(name)))).toEqual(new Set([takes(OURS), takes(RTL)]));
});

it.each(['--version', '-v'])('has %s', (flag) => {
  expect(jooks({}, flag)).toMatchObject({ status: 0, stdout: `${version}\n` });
});

it('has --help', () => {
  expect(jooks({}, 'migrate', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Exit code') });
});

it('knows what each entry exports', () => {
  const files = [
    'testing-library/index',
    'testing-library/async',
    'react-hooks/index',
    'proxy/index',
    'testing-library/markup',
  ].map((name) => `src/drop-ins/${name}.ts`);
  const program = ts.createProgram(files, { noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = files.map((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name),
  );
  const markup = exported.pop();
  expect(Object.values(EXPORTS).map((names) => names.toSorted())).toEqual(
    exported.map((names) => names.filter((name) => !markup.includes(name)).sort()),
  );
});
