import { emit } from './emit';

const STATES = {
  WebSocket: { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 },
  EventSource: { CONNECTING: 0, OPEN: 1, CLOSED: 2 },
};

/** Sockets that connect to nothing, and open after a timer. */
export function socketFakes(): object {
  function fake(kind: keyof typeof STATES): object {
    const states = STATES[kind];
    class Socket extends EventTarget {
      readonly url: string;
      readyState = states.CONNECTING;

      constructor(url: unknown) {
        super();
        this.url = String(url);
        setTimeout(() => {
          if (this.readyState !== states.CONNECTING) return;
          this.readyState = states.OPEN;
          emit(this, 'open');
        });
      }

      send(): void {}

      close(code = 1000, reason = ''): void {
        if (this.readyState === states.CLOSED) return;
        this.readyState = states.CLOSED;
        if (kind === 'WebSocket') setTimeout(() => emit(this, 'close', { code, reason, wasClean: true }));
      }
    }
    Object.assign(Socket.prototype, states);
    return Object.assign(Socket, states);
  }
  return { WebSocket: fake('WebSocket'), EventSource: fake('EventSource') };
}
