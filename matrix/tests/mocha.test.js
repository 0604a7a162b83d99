import FakeTimers from '@sinonjs/fake-timers';
import { init } from 'jooks';
import { declareSuite, same, useCounter } from './suite.js';

let clock, jooks;

beforeEach(() => (jooks = init(useCounter)).run().increment());

for (const n of [1, 2]) it(`keeps what a root beforeEach ran (${n})`, () => same(jooks.current.count, 1));

declareSuite(globalThis, { install: () => (clock = FakeTimers.install()), uninstall: () => clock.uninstall() });
