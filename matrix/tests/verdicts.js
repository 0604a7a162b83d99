// What `explore` can wait for, trap and stop depends on the runtime. Requests go only to a server that the test starts.
import { explore, later } from 'jooks/explore';
import { webcrypto } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import React from 'react';
import { same } from './suite.js';

const keepAlive = new http.Agent({ keepAlive: true });
const realFetch = globalThis.fetch;

const REAL_WORK = {
  'a file': () => readFile('package.json'),
  hashing: () => webcrypto.subtle.digest('SHA-256', new Uint8Array(1)),
  'an import': () => import('./suite.js'),
  'a real timer': () => sleep(2),
  'a message': () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
};

const racy = (load) => (query) => {
  const [answer, set] = React.useState();
  React.useEffect(() => void load(query).then(set), [query]);
  return answer;
};

const verdictOf = (use, options) =>
  explore(use, { inputs: ['a', 'b'], depth: 2, ...options }).then(
    () => 'holds',
    (error) => error.findings?.map(({ law }) => law).join() ?? error.message,
  );

function contains(text, part) {
  if (!text.includes(part)) throw new Error(`"${part}" is not in: ${text}`);
}

async function withServer(use) {
  let deletes = 0;
  const server = http.createServer((request, response) => {
    deletes += Number(request.method === 'DELETE');
    response.writeHead(200, { 'access-control-allow-origin': '*', 'access-control-allow-methods': '*' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await use(`http://127.0.0.1:${server.address().port}/`);
    await sleep(50);
    same(deletes, 0);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export function declareVerdictTests(it) {
  for (const [kind, work] of Object.entries(REAL_WORK)) {
    const load = (query) => work().then(() => query);
    if (kind !== 'an import')
      it(`a hook's own wait for ${kind} is refused`, async () =>
        contains(await verdictOf(racy(load)), 'real work of its own'));
    it(`a race behind ${kind} is found`, async () => same(await verdictOf(racy(later(load))), 'order'));
  }

  it("a hook's own first import is refused, unless it takes no real time", async () => {
    const use = racy((query) => import('./imported.js').then(() => query));
    const verdict = await verdictOf(use, { atRest: (answer, query) => answer === query });
    if (verdict !== 'holds') contains(verdict, 'real work of its own');
  });

  it('an unhandled rejection breaks "errors"', async () => {
    const laws = { order: false };
    same(await verdictOf(racy(later((query) => query)), { failures: true, laws }), 'errors');
    same(await verdictOf(() => 0, { actions: { fail: async () => await Promise.reject(new Error('no')) } }), 'errors');
  });

  it('a rejection that is awaited and caught does not', async () => {
    const load = later((query) => query);
    async function save() {
      try {
        await load().then(String);
      } catch {
        // As a hook that shows no error would.
      }
    }
    same(await verdictOf(() => 0, { failures: true, actions: { save } }), 'holds');
  });

  it('a timer is what it is outside explore', async () => {
    const outside = setTimeout(() => {});
    const kindOfTimer = () => React.useState(() => typeof setTimeout(() => {}, 5).unref)[0];
    same(await verdictOf(kindOfTimer, { atRest: (kind) => kind === typeof outside.unref }), 'holds');
  });

  for (const [kind, send] of Object.entries({
    fetch: (url, method) => fetch(url, { method }).then((response) => response.text()),
    'a fetch taken earlier': (url, method) => realFetch(url, { method }).then((response) => response.text()),
    'node:http': (url, method, agent = keepAlive) =>
      new Promise((resolve, reject) =>
        http
          .request(url, { method, agent }, (response) => response.resume().on('end', resolve))
          .on('error', reject)
          .end(),
      ),
  })) {
    it(`nothing is sent through ${kind}, which works again afterwards`, () =>
      withServer(async (url) => {
        await send(url, 'GET');
        contains(await verdictOf(() => 0, { actions: { remove: () => send(url, 'DELETE') } }), 'Nothing was sent');
        // Deno sends a request again when a socket that it kept is closed.
        await send(url, 'GET', false);
      }));
  }
}
