// What a user finds in node_modules/jooks.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';

const root = 'node_modules/jooks';
const jooks = (...args) => spawnSync('jooks', args, { encoding: 'utf8', shell: true });

it('has all that its pages link to', () => {
  const pages = ['README.md', 'CHANGELOG.md', ...fs.readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];
  const targets = pages.flatMap((page) =>
    [...fs.readFileSync(path.join(root, page), 'utf8').matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, file]) =>
      path.join(root, page, '..', file),
    ),
  );
  assert.ok(targets.includes(path.join(root, 'docs/api.md')));
  assert.deepEqual(
    targets.filter((file) => !fs.existsSync(file)),
    [],
  );
});

it('tells its version', () => {
  assert.equal(jooks('--version').stdout.trim(), JSON.parse(fs.readFileSync(`${root}/package.json`)).version);
});

it("does not bring Flow's parser, and says when that is needed", () => {
  assert.equal(fs.existsSync('node_modules/hermes-parser'), false);
  fs.writeFileSync('flow.js', "import { renderHook } from '@testing-library/react';\nexport hook useA() {}");
  const { status, stdout } = jooks('migrate', 'flow.js');
  assert.equal(status, 1);
  assert.match(stdout, /flow.js: it could not be parsed.*install hermes-parser/);
});
