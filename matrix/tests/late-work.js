// Real work that only a long story starts, when the watch for it has long been off. It runs with no runner, since
// Jest and node:test keep async hooks of their own on, and the watch then stays on too.
import assert from 'node:assert/strict';
import { webcrypto } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { setImmediate as realTurn, setTimeout as realSleep } from 'node:timers/promises';
import { gzip } from 'node:zlib';
import { explore, later } from 'jooks/explore';
import React from 'react';

const WORK = {
  'a file': () => readFile('package.json'),
  hashing: () => webcrypto.subtle.digest('SHA-256', Buffer.from('text')),
  compressing: () => new Promise((resolve) => gzip('text', resolve)),
  'a real timer': () => realSleep(1),
  'a real turn': () => realTurn(),
};

function useThirdChange(query, load) {
  const changes = React.useRef(0);
  const [answer, set] = React.useState();
  React.useEffect(() => {
    let isWanted = true;
    (changes.current++ < 3 ? Promise.resolve(query) : load(query)).then((value) => isWanted && set(value));
    return () => void (isWanted = false);
  }, [query, load]);
  return answer;
}

const options = { inputs: ['a', 'b'], laws: { strictMode: false }, atRest: (answer, query) => answer === query };
const exploring = (load) => explore((query) => useThirdChange(query, load), options);

for (const [kind, work] of Object.entries(WORK)) {
  const load = (query) => work().then(() => query);
  assert.equal((await exploring(later(load))).complete, true, kind);
  await assert.rejects(exploring(load), { code: 'real-work' }, kind);
}
const asleep = later((query) =>
  Promise.resolve().then(() => new Promise((resolve) => setTimeout(resolve, 100, query))),
);
assert.equal((await exploring(asleep)).complete, true);
