import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { app, assertPasses, racy, rowsOf, run, setUp, sound, verdictsOf, write } from './scan-setups.js';

const configured = (config, file = 'vitest.config.js', test = 'vitest') => ({
  'package.json': { type: 'module', scripts: { test } },
  [file]: `export default ${JSON.stringify(config)};`,
});

it('works beside msw', () => {
  setUp({
    ...configured({ test: { environment: 'jsdom', setupFiles: 'setup.js' } }),
    'setup.js': `import { setupServer } from 'msw/node';
      import { afterAll, beforeAll } from 'vitest';
      const server = setupServer();
      beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
      afterAll(() => server.close());`,
    'useItem.js': racy('useItem'),
    'useCount.js': sound('useCount'),
  });
  assert.deepEqual(verdictsOf(), { useCount: 'holds', useItem: 'bug order' });
});

it('uses the configuration that the test script names', () => {
  setUp({
    ...configured(
      { resolve: { alias: { '~': `${app}/empty.js` } } },
      'config/unit.js',
      'vitest run --config config/unit.js',
    ),
    'empty.js': '',
    'useCount.js': sound('useCount', `import '~';`),
  });
  assert.deepEqual(verdictsOf(), { useCount: 'holds' });
});

it('judges each hook in a project that can load it', () => {
  const projects = [
    { test: { name: 'a', include: ['{a,both}/*.test.js'] } },
    { test: { name: 'b', include: ['{b,both}/*.test.js'] }, resolve: { alias: { '~': `${app}/empty.js` } } },
  ];
  setUp({
    ...configured({ test: { projects } }),
    'empty.js': '',
    'a/useA.js': sound('useA'),
    'b/useB.js': sound('useB', `import '~';`),
    'both/useBoth.js': sound('useBoth', `import '~';`),
  });
  assert.deepEqual(verdictsOf(), { useA: 'holds', useB: 'holds', useBoth: 'holds' });
});

it('gives a hook the same verdict whatever else is scanned, and keeps what the set-up file did', () => {
  const user = (name) => `import { claim, settings } from './shared.js';
    claim('${name}');
    export const ${name} = (id) => settings.base.trim() + id;`;
  const names = ['useA', 'useB', 'useC', 'useD', 'useE', 'useF'];
  setUp({
    ...configured({ test: { setupFiles: 'setup.js' } }),
    'settings.js': 'export const settings = {};',
    'setup.js': `import { settings } from './settings.js';\nsettings.base = '/';`,
    'shared.js': `export { settings } from './settings.js';
      let owner;
      export function claim(name) { if ((owner ??= name) !== name) throw new Error('Taken'); }`,
    ...Object.fromEntries(names.map((name) => [`${name}.js`, user(name)])),
  });
  assert.deepEqual(verdictsOf(), Object.fromEntries(names.map((name) => [name, 'holds'])));
});

it('takes slow loading for no hang', () => {
  setUp({
    ...configured({}),
    'slow.js': 'await new Promise((resolve) => setTimeout(resolve, 3100));',
    'useTotal.js': `import { useState } from 'react';
      import './slow.js';
      let total = 0;
      export const useTotal = (id) => useState(() => ++total)[0] + id && { add: () => total++, total };`,
  });
  const [{ verdict, reason }] = rowsOf();
  assert.match(`${verdict} ${reason}`, /^holds|loading is too slow/);
});

it('writes tests that put back what they replace', () => {
  setUp({
    ...configured({ test: { isolate: false, fileParallelism: false, setupFiles: 'setup.js' } }),
    'setup.js': `import { afterAll, expect } from 'vitest';
      const real = fetch;
      afterAll(() => expect(fetch).toBe(real));`,
    'useSend.js': `export const useSend = () => ({ send: () => fetch('/') });`,
  });
  assert.deepEqual(verdictsOf('--write'), { useSend: 'holds' });
  assertPasses(run('vitest', 'run'));
});

it('answers a fetch that comes from a package, in the written test too', () => {
  setUp({ ...configured({}), 'useItem.js': racy('useItem', `import fetch from 'cross-fetch';`) });
  assert.deepEqual(verdictsOf('--write'), { useItem: 'bug order' });
  assert.match(run('vitest', 'run').stderr, /law "order"/);
});

it('reads types from the reference that includes the file, and names a file that TypeScript cannot read', () => {
  setUp({
    ...configured({}),
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }] },
    'tsconfig.node.json': { include: ['build.ts'] },
    'tsconfig.app.json': { include: ['src'], compilerOptions: { paths: { '@/*': ['./src/*'] } } },
    'build.ts': '',
    'src/globals.d.ts': 'type Getter = (id: string) => Promise<string>;',
    'src/types.ts': 'export interface Source { get: Getter }',
    'src/useName.ts': `import { useEffect, useState } from 'react';
      import type { Source } from '@/types';
      export function useName(id: string, { get }: Source) {
        const [name, set] = useState('');
        useEffect(() => void get(id).then(set), [id, get]);
        return name;
      }`,
  });
  write({ 'src/useUser.TS': sound('useUser') });
  const [misnamed, judged] = rowsOf();
  assert.match(misnamed.reason, /reads no file that ends in \.TS/);
  assert.deepEqual(judged.laws, ['order']);
});

it('gives hooks that read a global one verdict, beside a hook that sets it', () => {
  const reader = (name) => `export const ${name} = (id) => { if (window.gtag) setInterval(() => {}, 10); return id; };`;
  const names = ['useB', 'useC', 'useD'];
  setUp({
    ...configured({ test: { environment: 'jsdom', testNamePattern: 'only mine' } }),
    'useA.js': 'export const useA = (id) => { window.gtag = () => {}; return id; };',
    ...Object.fromEntries(names.map((name) => [`${name}.js`, reader(name)])),
  });
  assert.deepEqual(
    new Set(
      rowsOf()
        .slice(1)
        .map(({ laws, verdict }) => verdict + laws),
    ),
    new Set(['needs-setup']),
  );
});

it('writes a test that runs, whatever Oxlint makes of its imports', () => {
  setUp({
    ...configured({}),
    '.oxlintrc.json': { plugins: ['vitest'], categories: { style: 'error' } },
    'useCount.js': sound('useCount'),
  });
  assert.deepEqual(verdictsOf('--write'), { useCount: 'holds' });
  assert.ok(fs.existsSync(path.join(app, 'useCount.scan.test.js')));
  assertPasses(run('vitest', 'run'));
});
