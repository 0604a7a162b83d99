import * as react from '@testing-library/react';
import * as jooks from 'jooks/testing-library';
import { liveDriver } from './live-driver';

/** Declares the same tests on real React and on the drop-in. */
export function onBothRuntimes(declare) {
  describe('on React', () => {
    // React reports caught errors and misuse on the console. Jooks is held to silence.
    let spies;
    beforeEach(() => (spies = ['error', 'warn'].map((method) => jest.spyOn(console, method).mockImplementation())));
    afterEach(() => spies.forEach((spy) => spy.mockRestore()));
    declare(react);
  });
  describe('on Jooks', () => declare(jooks));
}

/** The same, and on a live `Jooks` too. For tests of how hooks behave, rather than of `renderHook` itself. */
export function onEveryDriver(declare) {
  onBothRuntimes(declare);
  describe('on a live Jooks', () => declare(liveDriver()));
}
