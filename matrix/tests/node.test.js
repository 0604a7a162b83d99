import { cleanup, configure, Jooks } from 'jooks';
import { overridableHook } from 'jooks/overrides';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import { declareSuite } from './suite.js';

configure({ beforeEach, afterEach });

declareSuite(
  { describe, it, beforeEach, afterEach },
  { install: () => mock.timers.enable(), uninstall: () => mock.timers.reset() },
);

describe('node:test', () => {
  it('import and require share their state', () => {
    const require = createRequire(import.meta.url);
    assert.equal(require('jooks').cleanup, cleanup);
    const useName = overridableHook(() => 'real');
    const wrapper = require('jooks/overrides').createHookOverridesProvider(
      { useName },
      { defaults: { useName: () => 'fake' } },
    );
    assert.equal(new Jooks(useName, { wrapper }).run(), 'fake');
  });

  it("a test's own clock needs advanceTimers", async (t) => {
    t.mock.timers.enable();
    const jooks = new Jooks(() => {});
    await assert.rejects(jooks.wait(10), /advanceTimers/);
    configure({ advanceTimers: (ms) => t.mock.timers.tick(ms) });
    await jooks.wait(10);
    configure({ advanceTimers: undefined });
    assert.equal(Date.now(), 10);
  });
});
