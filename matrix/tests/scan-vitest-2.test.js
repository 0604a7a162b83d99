import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { app, racy, run, setUp, verdictsOf } from './scan-setups.js';

it('overrides minWorkers, and hands its test to Biome', () => {
  setUp({
    'package.json': { type: 'module', scripts: { test: 'vitest' } },
    'vitest.config.js': 'export default { test: { minWorkers: 64 } };',
    '.biome.json': { formatter: { indentStyle: 'tab' } },
    'useItem.js': racy('useItem'),
  });
  assert.deepEqual(verdictsOf('--write'), { useItem: 'bug order' });
  assert.match(fs.readFileSync(path.join(app, 'useItem.scan.test.js'), 'utf8'), /^\t/m);
  assert.match(run('vitest', 'run', '--minWorkers=1').stderr, /law "order"/);
});
