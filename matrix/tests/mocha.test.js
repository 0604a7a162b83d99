import FakeTimers from '@sinonjs/fake-timers';
import { declareSuite } from './suite.js';

let clock;

declareSuite(globalThis, { install: () => (clock = FakeTimers.install()), uninstall: () => clock.uninstall() });
