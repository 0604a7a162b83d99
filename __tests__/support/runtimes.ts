import * as react from '@testing-library/react';
import * as jooks from 'jooks/testing-library';

/** Declares the same tests on real React and on Jooks. */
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
