// `explore` in a real browser. Requests go only to the runner's own server, which is on loopback.
/* global XMLHttpRequest, EventSource, location */
import { explore, later } from 'jooks/explore';
import React from 'react';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { declareExploreTests } from './exploring.js';

declareExploreTests(
  { describe, it, beforeEach, afterEach },
  { install: () => vi.useFakeTimers(), uninstall: () => vi.useRealTimers() },
);

it('a sound hook holds', async () => {
  const load = later(async (id) => id);
  function useItem(id) {
    const [item, set] = React.useState();
    React.useEffect(() => {
      let isWanted = true;
      load(id).then((answer) => isWanted && set(answer));
      return () => void (isWanted = false);
    }, [id]);
    return item;
  }
  expect(await explore(useItem, { inputs: ['a', 'b'] })).toMatchObject({ complete: true, depth: 4 });
});

function request(url) {
  const sent = new XMLHttpRequest();
  sent.open('DELETE', url);
  sent.send();
}

const guarded = () => [fetch, XMLHttpRequest.prototype.send, navigator.sendBeacon, WebSocket, EventSource];

it.each(
  Object.entries({
    fetch: (url) => fetch(url),
    XMLHttpRequest: request,
    'a beacon': (url) => navigator.sendBeacon(url),
    WebSocket: (url) => new WebSocket(url.replace('http', 'ws')),
    EventSource: (url) => new EventSource(url),
  }),
)('%s is refused, and put back', async (_, send) => {
  const [before, url] = [guarded(), `${location.origin}/never-sent`];
  await expect(explore(() => 0, { actions: { send: () => send(url) } })).rejects.toMatchObject({
    code: 'real-request',
  });
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect([guarded(), performance.getEntriesByName(url)]).toEqual([before, []]);
});
