/** @jest-environment jsdom */
// The same cases against the fakes, and against the real classes on a server that the test starts.
import '../support/text-encoding';
import { answerRequests, deliver, fakeBrowser, restoreBrowser } from 'jooks/scan';
import { once } from 'node:events';
import { createServer } from 'node:http';
import path from 'node:path';
import { runInThisContext } from 'node:vm';

// Under jsdom, Jest would give the stub that `ws` has for browsers.
const { WebSocketServer } = require(path.resolve('node_modules/ws/index.js'));
const node = runInThisContext('globalThis');

const server = createServer(async (request, response) => {
  request.resume();
  await once(request, 'end');
  const headers = { 'content-type': 'application/json', 'x-total-count': 1 };
  const cors = Object.fromEntries(
    ['allow-origin', 'allow-methods', 'allow-headers', 'expose-headers'].map((name) => [`access-control-${name}`, '*']),
  );
  response.writeHead(200, { ...headers, ...cors, 'access-control-expose-headers': 'x-total-count' }).end('["tea"]');
});
const sockets = new WebSocketServer({ server }).on('connection', (socket) =>
  socket.on('message', () => socket.send('news')),
);
let host;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${server.address().port}`;
});
afterEach(restoreBrowser);
afterAll(() => {
  sockets.close();
  server.closeAllConnections();
  server.close();
});

function outcomeOf(action) {
  try {
    return action() ?? 'nothing';
  } catch (error) {
    return error.name;
  }
}

/** What happens to a request, in order, with each repeated event told once. */
function requested(method, setUp, after = () => {}) {
  return new Promise((resolve) => {
    const xhr = new XMLHttpRequest();
    const log = new Set();
    for (const type of ['readystatechange', 'loadstart', 'load', 'abort', 'error', 'loadend'])
      xhr.addEventListener(type, (event) => log.add(`${type} ${xhr.readyState} ${xhr.status} ${event.target === xhr}`));
    xhr.onloadend = () => {
      const { response, responseURL } = xhr;
      resolve([
        [...log],
        Object.prototype.toString.call(response),
        responseURL,
        xhr.getResponseHeader('X-Total-Count'),
        outcomeOf(() => xhr.responseText),
      ]);
    };
    log.add(outcomeOf(() => xhr.send()));
    xhr.open(method, `http://${host}/items`);
    setUp(xhr, log);
    xhr.send(method === 'POST' ? 'text' : undefined);
    after(xhr);
  });
}

function connected(atOnce, onOpen = () => {}) {
  return new Promise((resolve) => {
    const socket = new WebSocket(`ws://${host}/room`);
    const log = [socket.url, socket.readyState];
    const note = (action) =>
      log.push(
        outcomeOf(() => action(socket)),
        socket.readyState,
      );
    socket.onopen = (event) => (log.push('open', event.target === socket), onOpen(note));
    socket.onerror = () => log.push('error');
    socket.onmessage = ({ data }) => (log.push(data), note(() => socket.close(4000, 'done')));
    socket.addEventListener('close', ({ code, reason, wasClean }) =>
      resolve([...log, code, reason, wasClean, socket.readyState]),
    );
    atOnce(note);
  });
}

const CASES = {
  async 'a response'({ fetch, Response }) {
    const response = await fetch(`http://${host}/items`);
    const { ok, status, statusText, url, headers } = response;
    const copy = response.clone();
    const read = [
      [...(await response.json())],
      response.bodyUsed,
      await response.text().catch(({ name }) => name),
      (await copy.blob()).size,
    ];
    return [response instanceof Response, ok, status, statusText, url, headers.get('x-total-count'), read];
  },
  'an aborted fetch'({ fetch, AbortController }) {
    const controller = new AbortController();
    controller.abort();
    return fetch(`http://${host}/items`, { signal: controller.signal }).catch(({ name }) => name);
  },
  ...Object.fromEntries(
    ['', 'json', 'blob', 'arraybuffer'].map((type) => [
      `an XHR for "${type}"`,
      () => requested('GET', (xhr) => (xhr.responseType = type)),
    ]),
  ),
  'an aborted XHR': () =>
    requested(
      'GET',
      () => {},
      (xhr) => xhr.abort(),
    ),
  async 'an upload'() {
    // jsdom tells of the upload's end after the answer's headers, where a browser does before.
    let uploads = 0;
    const told = await requested('POST', (xhr) => {
      xhr.setRequestHeader('x-count', 3);
      xhr.upload.onload = () => uploads++;
    });
    return [uploads, told];
  },
  'a socket that is closed as it connects': () =>
    connected((note) => [note((socket) => socket.send('a')), note((socket) => socket.close())]),
  'a socket that is closed with no code': () =>
    connected(
      () => {},
      (note) => [
        note((socket) => socket.close(1001)),
        note((socket) => socket.close()),
        note((socket) => socket.send('a')),
      ],
    ),
  'a socket that hears a message': () =>
    connected(
      () => {},
      (note) => [note((socket) => socket.send('a')), setTimeout(() => deliver('WebSocket', 'news'))],
    ),
};

it.each(Object.entries(CASES))('%s', async (_, play) => {
  const real = await play(node);
  fakeBrowser();
  answerRequests(() => ['tea']);
  expect(JSON.stringify(await play(globalThis))).toBe(JSON.stringify(real));
});
