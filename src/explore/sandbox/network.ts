// Keeps a run inside the process. The guards sit below `fetch`, on the sockets, so that a reference which a module
// took earlier, or a connection that is already open, does not get round them.
import type { Socket } from 'node:net';
import { noop, optionalModule } from '../../core';
import { Bun, Deno, loadedBuiltIn, outer } from './host';
import { cannotGuardError, realFetchError } from './refusals';
import { applySwaps, intercept, type Swap } from './swaps';

/** Reports an attempt, and gives the error to fail it with. */
type Refuse = () => Error;

const OLDEST_GUARDED_BUN = '1.5.0';
// Taken as Jooks loads, which is before a test puts its own in their place.
const denoFetch = Deno && globalThis.fetch;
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

function isReal(fetch: object): boolean {
  const { name, polyfill, isRedirect } = fetch as Record<string, unknown>;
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
function findHttp2Session(): void {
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
  function construct(): never {
    throw refuse();
  }
  yield [globalThis, 'WebSocket', new Proxy(WebSocket, { construct })];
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
  yield* guardSockets(refuse);
  yield* guardSynchronousRequests(refuse);
  if (Bun) yield* guardBunFetch();
  if (Deno) yield* guardDenoFetch(refuse);
  if (Bun || Deno) yield* guardNativeSockets(refuse);
}

function isDenoGuarded(): boolean {
  let isGuarded = false;
  function refuse(): Error {
    isGuarded = true;
    return new Error();
  }
  const undo = applySwaps(guardDenoFetch(refuse));
  denoFetch!('data:,').then((response) => response.text(), noop);
  undo();
  return isGuarded;
}

/** Throws where we know of no way to stop a request. */
export function prepareGuards(): void {
  if (!net?.Socket) throw cannotGuardError('a browser');
  if (Bun && Bun.semver.order(Bun.version, OLDEST_GUARDED_BUN) < 0)
    throw cannotGuardError(`Bun before ${OLDEST_GUARDED_BUN}`);
  if (Deno && !isDenoGuarded()) throw cannotGuardError('this version of Deno');
  findHttp2Session();
}
