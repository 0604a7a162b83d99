import { cleanup, configure, init, Jooks } from 'jooks';
import { overridableHook } from 'jooks/overrides';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { afterEach, beforeEach, describe, it, mock } from 'node:test';
import React from 'react';
import { declareConcurrentTests } from './concurrent.js';
import { declareSuite, useCounter } from './suite.js';

configure({ beforeEach, afterEach });

declareSuite(
  { describe, it, beforeEach, afterEach },
  { install: () => mock.timers.enable(), uninstall: () => mock.timers.reset() },
);

declareConcurrentTests((name, declare) => describe(name, { concurrency: true }, declare), describe, it);

describe('one init', () => {
  const jooks = init(useCounter);

  it('serves subtests, which do not overlap their parent', async (t) => {
    for (const name of 'ab') {
      await t.test(name, () => {
        jooks.run().increment();
        assert.equal(jooks.current.count, 1);
      });
    }
  });
  it('serves a test that skips itself', (t) => t.skip());
  it('and the one after it', () => assert.equal(jooks.run().count, 0));
});

describe('node:test', () => {
  it('runs real timeouts beside fake intervals', async () => {
    const fired = new Set();
    const start = () => {
      setTimeout(() => fired.add('timeout'), 20);
      return clearInterval.bind(
        null,
        setInterval(() => fired.add('interval'), 20),
      );
    };
    mock.timers.enable({ apis: ['setInterval'] });
    const jooks = new Jooks(() => React.useEffect(start, []));
    await jooks.wait(40);
    jooks.cleanup();
    mock.timers.reset();
    assert.equal(fired.size, 2);
  });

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
    await assert.rejects(
      jooks.waitFor(() => false, { timeout: 5 }),
      /advanceTimers/,
    );
    configure({ advanceTimers: (ms) => t.mock.timers.tick(ms) });
    await jooks.wait(10);
    configure({ advanceTimers: undefined });
    assert.equal(Date.now(), 10);
  });
});
