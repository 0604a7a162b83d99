/* global Bun */
import { expect, it } from 'bun:test';
import { explore, later } from 'jooks/explore';
import React from 'react';

it('finds a race', async () => {
  const load = later(async (id) => id);
  function useItem(id) {
    const [item, set] = React.useState();
    React.useEffect(() => void load(id).then(set), [id]);
    return item;
  }
  const { findings } = await explore(useItem, { inputs: ['a', 'b'] }).catch((error) => error);
  expect(findings.map(({ law }) => law)).toEqual(['order']);
});

it('stops a call of fetch', async () => {
  let requests = 0;
  const server = Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: () => new Response(String(++requests)) });
  const { code } = await explore(() => 0, { actions: { send: () => fetch(server.url) } }).catch((error) => error);
  await Bun.sleep(50);
  await server.stop();
  expect([code, requests]).toEqual(['real-request', 0]);
});
