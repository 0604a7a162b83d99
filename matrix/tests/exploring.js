import { explore, later } from 'jooks/explore';
import React from 'react';
import { same } from './suite.js';

const search = later(async function search(query) {
  return `${query}!`;
});

function useSearch(query) {
  const [found, set] = React.useState();
  React.useEffect(
    () =>
      clearTimeout.bind(
        null,
        setTimeout(() => search(query).then(set), 100),
      ),
    [query],
  );
  return found;
}

export function declareExploreTests({ describe, it, beforeEach, afterEach }, clock) {
  function declare() {
    it('finds a race and an unhandled rejection, and puts the clock back', async () => {
      const before = [setTimeout, Date];
      const { findings } = await explore(useSearch, { inputs: ['a', 'b'], failures: true }).catch((error) => error);
      same(findings, [
        { law: 'errors', steps: ['timer', 'reject search("a")'] },
        { law: 'order', steps: ['timer', 'input "b"', 'timer', 'resolve search("b")'] },
      ]);
      same(before[0] === setTimeout && before[1] === Date, true);
    });
  }

  describe('explore', declare);
  describe('explore under fake timers', () => {
    beforeEach(() => void clock.install());
    afterEach(() => void clock.uninstall());
    declare();
  });
}
