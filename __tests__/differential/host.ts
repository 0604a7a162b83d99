// Gives the long run what Jest gives the short one: a window, and fake timers that Testing Library can find.
import FakeTimers from '@sinonjs/fake-timers';
import { JSDOM } from 'jsdom';

const { window } = new JSDOM();
let clock;

Object.assign(globalThis, { window, document: window.document }).navigator ??= window.navigator;
globalThis.jest = {
  useFakeTimers: () =>
    (clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] })),
  useRealTimers: () => clock.uninstall(),
  advanceTimersByTime: (ms) => clock.tick(ms),
};
