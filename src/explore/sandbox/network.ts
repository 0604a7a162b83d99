// Keeps a run inside the process. The guards sit below `fetch`, on the sockets, so that a reference which a module
// took earlier, or a connection that is already open, does not get round them.
import type { Socket } from 'node:net';
import { noop, optionalModule } from '../../core';
import { Bun, Deno, isBrowser, loadedBuiltIn, outer } from './host';
import { realFetchError } from './refusals';
import { intercept, type Swap } from './swaps';

/** Reports an attempt, and gives the error to fail it with. */
type Refuse = () => Error;

const OLDEST_BUN_WITH_PROXY_GUARD = '1.5.0';
// Taken as Jooks loads, which is before a test puts its own in its place.
const NativeWebSocket = (Bun ?? Deno) && globalThis.WebSocket;
let http2Session: object | undefined;
const net = optionalModule<typeof import('node:net')>('net');

function* refuseCalls(refuse: Refuse, owner: object | undefined, ...keys: string[]): Generator<Swap> {
  for (const key of keys) {
    yield* intercept(owner, key, () => {
      throw refuse();
    });
  }
}

function* refuseConstruction(refuse: Refuse, name: string): Generator<Swap> {
  function construct(): never {
    throw refuse();
  }
  yield [globalThis, name, new Proxy(Reflect.get(globalThis, name) as object, { construct })];
}

const isNative = (method: unknown): boolean => String(method).includes('[native code]');

function isReal(fetch: object): boolean {
  const { name, polyfill, isRedirect } = fetch as Record<string, unknown>;
  if (isBrowser) return isNative(fetch);
  return (
    name === 'fetch' &&
    (fetch === outer?.fetch ? /undici|\[native code\]/.test(String(fetch)) : !!(polyfill ?? isRedirect))
  );
}

function* guardFetch(refuse: Refuse): Generator<Swap> {
  const { fetch } = globalThis;
  function neverAnswer(): Promise<never> {
    refuse();
    return new Promise(noop);
  }
  if (fetch && !('mock' in fetch) && isReal(fetch)) yield [globalThis, 'fetch', neverAnswer];
  // Node's dispatcher exists only once fetch has been loaded. Refusing there spares the connections that it keeps.
  for (const key of Object.getOwnPropertySymbols(outer ?? {})) {
    if (key.description?.startsWith('undici.globalDispatcher')) yield [outer!, key, { dispatch: neverAnswer }];
  }
}

/** The runner's own channels: standard output, and Vitest's or Jest's pipe to its main process. */
function isStandardStream(socket: Socket): boolean {
  const { fd, _isStdio } = socket as { fd?: number; _isStdio?: boolean };
  return !!_isStdio || fd === 1 || fd === 2;
}

function* guardSockets(refuse: Refuse): Generator<Swap> {
  for (const key of ['connect', 'write', '_write', '_writev']) {
    yield* intercept(net!.Socket.prototype, key, (original, self, args) => {
      const socket = self as Socket;
      return isStandardStream(socket) ? original.apply(self, args) : socket.destroy(refuse());
    });
  }
  yield* refuseCalls(refuse, loadedBuiltIn<typeof import('node:dgram')>('dgram')?.Socket.prototype, 'send', 'connect');
  yield* refuseCalls(refuse, http2Session, 'request');
}

/** HTTP/2 writes to its socket from native code, and its session class is not exported. */
export function findHttp2Session(): void {
  const http2 = http2Session || Bun || Deno ? undefined : loadedBuiltIn<typeof import('node:http2')>('http2');
  if (!http2) return;
  // A socket that says it is connecting, and never does.
  const createConnection = (): Socket => Object.assign(new net!.Socket(), { connecting: true });
  const session = http2.connect('http://localhost', { createConnection }).on('error', noop);
  http2Session = Object.getPrototypeOf(session) as object;
  session.destroy();
}

/** jsdom sends a synchronous request from another process. */
function* guardSynchronousRequests(refuse: Refuse): Generator<Swap> {
  yield* intercept(globalThis.XMLHttpRequest?.prototype, 'open', (open, self, args) => {
    if (args[2] === false && /^https?:$/.test(new URL(String(args[1]), location.href).protocol)) throw refuse();
    return open.apply(self, args);
  });
}

/** Bun's and Deno's own, which do not go through node:net. */
function* guardNativeSockets(refuse: Refuse): Generator<Swap> {
  yield* refuseCalls(refuse, Bun, 'connect', 'udpSocket');
  yield* refuseCalls(refuse, Deno, 'connect', 'connectTls', 'listenDatagram', 'resolveDns');
  if (WebSocket !== NativeWebSocket) return;
  yield* refuseCalls(refuse, WebSocket.prototype, 'send');
  yield* refuseConstruction(refuse, 'WebSocket');
}

/** A browser has nothing below its APIs that a script can reach, so each is replaced, unless the test has done so. */
function* guardBrowser(refuse: Refuse): Generator<Swap> {
  if (isNative(XMLHttpRequest.prototype.send)) yield* refuseCalls(refuse, XMLHttpRequest.prototype, 'send');
  if (isNative(WebSocket.prototype?.send)) {
    yield* intercept(WebSocket.prototype, 'send', (send, self, args) => {
      // The runner reports over a socket to the server that the page came from.
      if (new URL((self as WebSocket).url).host !== location.host) throw refuse();
      return send.apply(self, args);
    });
  }
  if (isNative(navigator.sendBeacon)) yield* refuseCalls(refuse, navigator, 'sendBeacon');
  for (const name of ['WebSocket', 'EventSource', 'WebTransport'])
    if (isNative(Reflect.get(globalThis, name))) yield* refuseConstruction(refuse, name);
}

/** No script can get between Bun's `fetch` and the network, but a proxy of an unknown kind fails each request. */
function* guardBunFetch(): Generator<Swap> {
  const { env } = process;
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((each) => [each, each.toUpperCase()])) {
    const variable = {
      get value(): string | undefined {
        return env[name];
      },
      set value(value: string | undefined) {
        // Bun hears of an assignment, but not of a deletion.
        env[name] = value ?? '';
        if (value === undefined) delete env[name];
      },
    };
    yield [variable, 'value', /^no/i.test(name) ? '' : 'jooks://refused'];
  }
}

/** Whether this is how a request fails under that guard. */
export const isRefusedByBun = (error: unknown): boolean =>
  (error as { code?: unknown } | null | undefined)?.code === 'UnsupportedProxyProtocol';

/** Before Deno's `fetch` sends anything, it asks whether a debugger is watching. */
function* guardDenoFetch(refuse: Refuse): Generator<Swap> {
  function isEnabled(): boolean {
    // node:http asks too, half-way through making a request. Its socket is the place to stop it.
    if (new Error().stack?.includes('node:_http_client')) return false;
    throw refuse();
  }
  yield [Deno?.[Deno.internal] ?? {}, '__inspectorNetwork', { isEnabled }];
}

export function* guardNetwork(onAttempt: (error: Error) => void): Generator<Swap> {
  function refuse(): Error {
    const error = realFetchError();
    onAttempt(error);
    return error;
  }
  yield* guardFetch(refuse);
  if (isBrowser) return yield* guardBrowser(refuse);
  yield* guardSockets(refuse);
  yield* guardSynchronousRequests(refuse);
  if (Bun && Bun.semver.order(Bun.version, OLDEST_BUN_WITH_PROXY_GUARD) >= 0) yield* guardBunFetch();
  if (Deno) yield* guardDenoFetch(refuse);
  if (Bun || Deno) yield* guardNativeSockets(refuse);
}
