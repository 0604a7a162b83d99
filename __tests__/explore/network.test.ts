import dgram from 'node:dgram';
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { sleep } from '../support/helpers';
import { REAL_WORK } from './answers';
import { verdictOf } from './hooks';

const HOST = '127.0.0.1';
const noop = () => {};
const listen = async (server) => (await once(server.listen(0, HOST), 'listening'), server.address().port);

// Each opens a connection to a server of its own, and gives what sends over it and what closes both.
const OPEN = {
  async 'a keep-alive socket'(onArrival) {
    const server = http.createServer((request, response) =>
      response.end(void (request.method === 'DELETE' && onArrival())),
    );
    const options = { host: HOST, port: await listen(server), agent: new http.Agent({ keepAlive: true }) };
    await once((await once(http.get(options), 'response'))[0].resume(), 'end');
    return [
      () =>
        http
          .request({ ...options, method: 'DELETE' })
          .on('error', noop)
          .end(),
      () => (options.agent.destroy(), server.close()),
    ];
  },
  async 'a plain socket'(onArrival) {
    const server = net.createServer((peer) => peer.on('data', onArrival).on('error', noop));
    const socket = net.connect(await listen(server), HOST).on('error', noop);
    await once(socket, 'connect');
    return [() => socket.end('DELETE'), () => (socket.destroy(), server.close())];
  },
  async 'an HTTP/2 session'(onArrival) {
    const server = http2.createServer(onArrival);
    const session = http2.connect(`http://${HOST}:${await listen(server)}`);
    await once(session, 'connect');
    return [() => session.request({ ':method': 'DELETE' }).end(), () => (session.destroy(), server.close())];
  },
  async 'a UDP socket'(onArrival) {
    const socket = dgram.createSocket('udp4', onArrival).bind(0, HOST);
    await once(socket, 'listening');
    return [() => socket.send('DELETE', socket.address().port, HOST), () => socket.close()];
  },
};

describe.each(Object.keys(OPEN))('nothing is sent over %s that is already open', (kind) => {
  it.each([
    ['at once', (send) => send()],
    ['after real work', (send) => REAL_WORK['a file']().then(send)],
  ])('%s', async (_, when) => {
    const onArrival = jest.fn();
    const [send, close] = await OPEN[kind](onArrival);
    await sleep(10);
    const verdict = await verdictOf(() => 0, { actions: { remove: () => when(send) } });
    await sleep(30);
    close();
    expect([verdict, onArrival.mock.calls.length]).toEqual([expect.stringContaining('Nothing was sent'), 0]);
  });
});
