import { print } from '../core';
import { openChannel } from './channels';
import { emit } from './emit';

const STATES = {
  WebSocket: { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 },
  EventSource: { CONNECTING: 0, OPEN: 1, CLOSED: 2 },
};

function fakeSocket(kind: keyof typeof STATES): object {
  const states = STATES[kind];
  const closers = new WeakMap<object, () => void>();
  function finishOpening(socket: Socket): void {
    if (socket.readyState !== states.CONNECTING) return;
    socket.readyState = states.OPEN;
    emit(socket, 'open');
  }
  class Socket extends EventTarget {
    readonly url: string;
    readyState = states.CONNECTING;

    constructor(url: unknown) {
      super();
      this.url = String(url);
      const receive = (data: unknown = JSON.stringify({ id: 1, name: this.url })): void => {
        finishOpening(this);
        emit(this, 'message', { data });
      };
      closers.set(this, openChannel(kind, receive, `new ${kind}(${print(this.url)})`));
      setTimeout(() => finishOpening(this));
    }

    send(): void {}

    close(code = 1000, reason = ''): void {
      if (this.readyState === states.CLOSED) return;
      this.readyState = states.CLOSED;
      closers.get(this)!();
      if (kind === 'WebSocket') setTimeout(() => emit(this, 'close', { code, reason, wasClean: true }));
    }
  }
  Object.assign(Socket.prototype, states);
  return Object.assign(Socket, states);
}

/** Sockets that connect to nothing. Each opens after a timer, or just before its first message. */
export const socketFakes = (): object => ({
  WebSocket: fakeSocket('WebSocket'),
  EventSource: fakeSocket('EventSource'),
});
