import * as react from '@testing-library/react';
import * as jooks from 'jooks/testing-library';
import { liveDriver } from './live-driver';

const logged = new Map();

/** React reports caught errors and misuse on the console. Jooks may log only in a test in which React did. */
function loggingAsReact(runtime, declare) {
  describe(runtime, () => {
    let spies;
    beforeEach(() => (spies = ['error', 'warn'].map((method) => jest.spyOn(console, method).mockImplementation())));
    afterEach(() => {
      const test = expect.getState().currentTestName.replace(runtime, '');
      const calls = spies.flatMap((spy) => spy.mock.calls);
      spies.forEach((spy) => spy.mockRestore());
      if (runtime === 'on React') logged.set(test, calls.length > 0);
      else if (logged.get(test) === false) expect(calls).toEqual([]);
    });
    declare();
  });
}

/** Declares the same tests on real React and on the drop-in. */
export function onBothRuntimes(declare) {
  loggingAsReact('on React', () => declare(react));
  loggingAsReact('on Jooks', () => declare(jooks));
}

/** The same, and on a live `Jooks` too. For tests of how hooks behave, rather than of `renderHook` itself. */
export function onEveryDriver(declare) {
  onBothRuntimes(declare);
  loggingAsReact('on a live Jooks', () => declare(liveDriver()));
}
