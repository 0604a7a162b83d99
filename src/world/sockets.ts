// Sockets that connect to nothing. Each opens after a timer, or just before its first message. The libraries that fake
// one do not close as a browser does, which is where hooks go wrong.
import { print } from '../core';
import { currentRun } from '../explore/for-fakes';
import { openChannel } from './channels';
import { emit } from './emit';
import { onThisPage } from './platform';

const [CONNECTING, OPEN] = [0, 1];
const SOCKET = { CONNECTING, OPEN, CLOSING: 2, CLOSED: 3 };
const SOURCE = { CONNECTING, OPEN, CLOSED: 2 };
const CODES = { normal: 1000, none: 1005, abnormal: 1006 };

const withStates = (kind: { prototype: object }, states: object): object => {
  Object.assign(kind.prototype, states);
  return Object.assign(kind, states);
};

/** Gives what ends its messages. */
function connect(
  kind: 'WebSocket' | 'EventSource',
  socket: EventTarget & { readyState: number },
  url: string,
): () => void {
  function finishOpening(): void {
    if (socket.readyState !== CONNECTING) return;
    socket.readyState = OPEN;
    emit(socket, 'open');
  }
  function receive(data: unknown = JSON.stringify({ id: 1, name: url })): void {
    finishOpening();
    if (socket.readyState === OPEN) emit(socket, 'message', { data });
  }
  const disconnect = openChannel(kind, receive, `new ${kind}(${print(url)})`);
  setTimeout(finishOpening);
  return disconnect;
}

export function socketFakes(): object {
  const disconnects = new WeakMap<object, () => void>();

  class WebSocket extends EventTarget {
    readonly url: string;
    readonly protocol = '';
    readonly bufferedAmount = 0;
    binaryType = 'blob';
    readyState = CONNECTING;

    constructor(url: unknown) {
      super();
      this.url = onThisPage(url).replace(/^http/, 'ws');
      disconnects.set(this, connect('WebSocket', this, String(url)));
    }

    send(data: unknown): void {
      if (this.readyState === CONNECTING) throw new DOMException('Still in CONNECTING state.', 'InvalidStateError');
      if (this.readyState === OPEN) currentRun()?.noteTold('a message to the socket', data);
    }

    close(code?: number, reason = ''): void {
      if (code !== undefined && code !== CODES.normal && !(code >= 3000 && code < 5000))
        throw new DOMException(`The code must be 1000, or from 3000 to 4999, and is ${code}.`, 'InvalidAccessError');
      if (this.readyState >= SOCKET.CLOSING) return;
      const wasClean = this.readyState === OPEN;
      this.readyState = SOCKET.CLOSING;
      disconnects.get(this)!();
      setTimeout(() => {
        this.readyState = SOCKET.CLOSED;
        if (!wasClean) emit(this, 'error');
        emit(
          this,
          'close',
          wasClean ? { code: code ?? CODES.none, reason, wasClean } : { code: CODES.abnormal, reason: '', wasClean },
        );
      });
    }
  }

  class EventSource extends EventTarget {
    readonly url: string;
    readyState = CONNECTING;

    constructor(url: unknown) {
      super();
      this.url = onThisPage(url);
      disconnects.set(this, connect('EventSource', this, String(url)));
    }

    close(): void {
      this.readyState = SOURCE.CLOSED;
      disconnects.get(this)!();
    }
  }

  return { WebSocket: withStates(WebSocket, SOCKET), EventSource: withStates(EventSource, SOURCE) };
}
