import fetchMock from 'jest-fetch-mock';
import { cleanup } from 'jooks';
import { explore, later } from 'jooks/explore';
import { createServer } from 'node:http';
import { useEffect, useState } from 'react';
import { rejectionOf, sleep, throwing } from '../support/helpers';

const inputs = ['a', 'b'];
const globals = () => [
  setTimeout,
  setInterval,
  setImmediate,
  Date,
  performance.now,
  fetch,
  process.nextTick,
  EventTarget.prototype.addEventListener,
];
const useTicking = () =>
  useEffect(
    () =>
      clearInterval.bind(
        null,
        setInterval(() => {}, 100),
      ),
    [],
  );

function useJson(url, get = fetch) {
  const [data, set] = useState();
  useEffect(
    () =>
      void get(url)
        .then((response) => response.json())
        .then(set),
    [url],
  );
  return data;
}

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe.each([
  ['real', () => {}],
  ['fake', () => jest.useFakeTimers({ now: 5 })],
  ['legacy fake', () => jest.useFakeTimers({ legacyFakeTimers: true })],
])('on %s timers', (_, install) => {
  beforeEach(() => void install());

  it('time is virtual, and everything is put back', async () => {
    function useLate() {
      const [waited, set] = useState();
      useEffect(() => {
        const start = Date.now();
        process.nextTick(() => queueMicrotask(() => setTimeout(() => set(Date.now() - start), 3_600_000)));
      }, []);
      return waited;
    }
    const before = globals();
    const exploring = explore(useLate, { horizon: 3_600_000, depth: 1, atRest: (waited) => waited === 3_600_000 });
    expect((await exploring).timers).toBeGreaterThan(0);
    expect(globals()).toEqual(before);
    await rejectionOf(explore(throwing(new Error()), { inputs }));
    expect(globals()).toEqual(before);
  });
});

it('whatever else runs meanwhile, such as a time-out, finds the real globals', async () => {
  const before = globals();
  const exploring = explore(useTicking, { inputs, depth: 20, maxRuns: Infinity });
  await sleep(5);
  expect(globals()).toEqual(before);
  cleanup();
  await expect(exploring).rejects.toThrow('stopped by cleanup()');
});

describe('an exploration that outlives its test', () => {
  const use = jest.fn(useTicking);

  it('is left running', async () => {
    void explore(use, { inputs, depth: 20, maxRuns: Infinity });
    await sleep(5);
    expect(use).toHaveBeenCalled();
  });

  it('stops, and does not keep the next from starting', async () => {
    use.mockClear();
    await explore(useTicking, { depth: 1 });
    expect(use).not.toHaveBeenCalled();
  });
});

it('an unhandled rejection belongs to its story, and never reaches the runner', async () => {
  const load = later(async () => {});
  const error = await rejectionOf(
    explore((key) => useEffect(() => void (key === 'b' && load(key)), [key]), { inputs, failures: true }),
  );
  expect(error.findings).toEqual([{ law: 'errors', steps: ['input "b"', 'reject load("b")'] }]);
  expect(error.message).toContain('A rejection went unhandled');
});

it('later calls through outside explore', async () => {
  expect(await later((a, b) => a + b)(1, 2)).toBe(3);
  await expect(later(throwing(new Error('no')))()).rejects.toThrow('no');
});

describe('fetch', () => {
  const { fetch: real } = globalThis;
  afterEach(() => void (globalThis.fetch = real));

  it.each([
    ['the global', () => {}],
    ['a reference taken earlier', () => real],
    ['a spy that calls through', () => void jest.spyOn(globalThis, 'fetch')],
    ['later around it', () => later(real)],
  ])('is refused if it is real, and nothing is sent: %s', async (_, prepare) => {
    const onConnection = jest.fn();
    const server = createServer().on('connection', onConnection);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const get = prepare();
    const error = await rejectionOf(
      explore(() => useJson(`http://127.0.0.1:${server.address().port}`, get), { inputs }),
    );
    await sleep(20);
    server.close();
    expect([error.message, onConnection.mock.calls]).toEqual([expect.stringContaining('called the real fetch'), []]);
  });

  it.each([
    ['later', () => (globalThis.fetch = later(async (url) => Response.json(url)))],
    [
      'jest-fetch-mock',
      () => (globalThis.fetch = fetchMock.mockResponse(later(async ({ url }) => JSON.stringify(url)))),
    ],
  ])('can be %s', async (_, prepare) => {
    prepare();
    const { findings } = await rejectionOf(
      explore((path) => useJson(`http://localhost/${path}`), { inputs, depth: 2 }),
    );
    expect(findings).toEqual([
      { law: 'order', steps: ['input "b"', expect.stringMatching(/^resolve \w+\("http:\/\/localhost\/b"\)$/)] },
    ]);
  });
});
