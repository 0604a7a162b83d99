import assert from 'node:assert/strict';
import fs from 'node:fs';
import { it } from 'node:test';
import { assertPasses, cli, racy, run, setUp, sound, verdictsOf } from './scan-setups.js';

const MANIFEST = { 'package.json': { scripts: { test: 'react-scripts test' } } };

it('every entry point resolves, and a migrated test passes', () => {
  const { exports } = JSON.parse(fs.readFileSync('node_modules/jooks/package.json'));
  const entries = Object.keys(exports).map((subpath) => `require('${subpath.replace('.', 'jooks')}');`);
  setUp({
    ...MANIFEST,
    'src/entries.test.js': `${entries.join('\n')}\nit('loads', () => expect(require('jooks').Jooks).toBeDefined());`,
    'src/useCount.js': sound('useCount'),
    'src/useCount.test.js': `import { act, renderHook } from '@testing-library/react';
      import { useCount } from './useCount';
      it('counts', () => {
        const { result } = renderHook(useCount);
        act(() => result.current.add());
        expect(result.current.count).toBe(1);
      });`,
  });
  assert.match(run(process.execPath, cli, 'migrate', '--write').stdout, /1 moved/);
  assertPasses(run('react-scripts', 'test'));
});

it('scan uses react-scripts, and TypeScript 4.9 with no tsconfig.json', () => {
  fs.rmSync('tsconfig.json', { force: true });
  setUp({
    ...MANIFEST,
    'src/useItem.js': racy('useItem'),
    'src/useCount.js': sound('useCount', 'export const mark = <b />;'),
  });
  assert.deepEqual(verdictsOf('--write'), { useCount: 'holds', useItem: 'bug order' });
  assert.match(run('react-scripts', 'test').stderr, /law "order"[^]*1 failed, 1 passed/);
});
