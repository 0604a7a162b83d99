// What `jooks scan` prints, and with which status it ends.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, cli, PACKAGE, racy, scan, setUp, sound, unwrapped, write } from './scan-setups.js';

it('masks a value from the environment, and a credential in a header, in every output', () => {
  const request = "`/items/${id}?key=${process.env.MAP_KEY}`, { headers: { Authorization: 'Bearer ' + 'hunter' + 2 } }";
  setUp({ ...PACKAGE, 'src/useItem.js': racy('useItem', '', request) });
  for (const args of [[], ['--json']]) {
    const env = { ...process.env, MAP_KEY: 'pk-51Hq8xZr7', GITHUB_ACTIONS: 'true' };
    const { stdout, stderr } = spawnSync(process.execPath, [cli, 'scan', ...args], { cwd: app, encoding: 'utf8', env });
    assert.match(stdout, /law \\?"order/);
    assert.doesNotMatch(stdout + stderr, /pk-51H|hunter/);
  }
});

it('fails for a warning only under --strict, in lines that fit a terminal', () => {
  setUp({
    ...PACKAGE,
    'src/useSave.ts': `import { useCallback } from 'react';
      export const useSave = (onSaved: () => void) => useCallback(async () => { await fetch('/save'); onSaved(); }, [onSaved]);`,
  });
  const { status, stdout } = scan();
  assert.deepEqual([status, scan('--strict').status], [0, 1]);
  assert.match(stdout, /^src\/useSave\.ts:2 +useSave +warning$/m);
  assert.ok(
    stdout.split('\n').every(({ length }) => length <= 80),
    stdout,
  );
});

it('says that a slow wrapper is the cost, and prints the verdicts so far on Ctrl-C', async () => {
  setUp({
    ...PACKAGE,
    'src/useA.js': 'export const useA = () => 1;',
    'src/useStuck.js': 'export function useStuck(id) { for (;;) void id; }',
    'src/wrapper.js': `export default ({ children }) => {
      for (const until = process.uptime() + 0.03; process.uptime() < until; );
      return children;
    };`,
  });
  // Its notes show when the first hook has been judged.
  const notes = fs.mkdtempSync(path.join(tmpdir(), 'jooks-notes-'));
  const env = { ...process.env, TMPDIR: notes };
  const child = spawn(process.execPath, [cli, 'scan', '--wrapper', 'src/wrapper.js'], { cwd: app, env });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  const hasJudged = () => spawnSync('grep', ['-rqs', '--include=*.json', '"kind":"end"', notes]).status === 0;
  while (child.exitCode === null && !hasJudged()) await sleep(100);
  await sleep(1000);
  child.kill('SIGINT');
  after(() => fs.rmSync(notes, { recursive: true }));
  assert.deepEqual(await once(child, 'close'), [130, null]);
  assert.match(unwrapped(printed), /The wrapper is what makes this slow.*Stopped after 1 of 2.* 1 holds/);
});

it('names a malformed package.json, and a link that it does not follow', () => {
  setUp({ ...PACKAGE, 'src/useCount.js': sound('useCount'), 'elsewhere/useItem.js': racy('useItem') });
  fs.symlinkSync('../elsewhere/useItem.js', path.join(app, 'src/useItem.js'));
  assert.match(unwrapped(scan('src').stdout), /src\/useItem\.js:1 needs set-up It is a link/);
  write({ 'package.json': '{ "scripts": ' });
  const { status, stderr } = scan('src');
  assert.equal(status, 2);
  assert.match(stderr, /^jooks: \S+package\.json cannot be read: .* Mend it\.\n$/);
});
