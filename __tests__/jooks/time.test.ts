import init, { configure } from 'jooks';
import { useEffect, useState } from 'react';
import { rejectionOf, sleep, useCountdown, useLoaded } from '../support/helpers';

function usePolling(ms) {
  const [ticks, set] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => set((n) => n + 1), ms);
    return () => clearInterval(timer);
  }, []);
  return ticks;
}

const useDelayed = (ms) =>
  useLoaded(() =>
    Promise.resolve()
      .then(() => sleep(ms))
      .then(() => 'done'),
  );

afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
  configure({ advanceTimers: undefined });
});

describe('real timers', () => {
  it('a zero delay fires by default, even after a promise', async () => {
    expect(await init(() => useDelayed(0)).mount()).toBe('done');
  });

  it('wait(ms) outlasts a delay of ms', async () => {
    expect(await init(() => useDelayed(15)).wait(15)).toBe('done');
  });

  it('a 1 ms interval does not keep a wait from returning', async () => {
    const jooks = init(() => usePolling(1), { maxUpdates: 5 });
    await jooks.mount();
    expect(await jooks.waitFor((ticks) => ticks > 20, { timeout: 4000 })).toBeGreaterThan(20);
  });

  it('a spy on setTimeout is not taken for a fake clock, and does not see ours', async () => {
    const spy = jest.spyOn(globalThis, 'setTimeout');
    expect(await init(() => useDelayed(0)).mount()).toBe('done');
    expect(spy).toHaveBeenCalledTimes(1);
  });
});

describe.each([
  ['modern', () => jest.useFakeTimers()],
  ['legacy', () => jest.useFakeTimers({ legacyFakeTimers: true })],
  ['spied-on', () => (jest.useFakeTimers(), jest.spyOn(globalThis, 'setTimeout'))],
  ['configured', () => (jest.useFakeTimers(), configure({ advanceTimers: jest.advanceTimersByTimeAsync }))],
])('%s fake timers', (_, install) => {
  beforeEach(() => void install());

  it('a countdown gets every tick, and not one more', async () => {
    const jooks = init(() => useCountdown(10));
    expect([await jooks.mount(), await jooks.wait(3000), await jooks.wait(999), await jooks.wait(1)]).toEqual([
      10, 7, 7, 6,
    ]);
  });

  it('a delay that starts after a promise is covered', async () => {
    expect(await init(() => useDelayed(300)).wait(300)).toBe('done');
  });

  it('a faked nextTick runs', async () => {
    expect(await init(() => useLoaded(() => new Promise((resolve) => process.nextTick(resolve, 'tick')))).mount()).toBe(
      'tick',
    );
  });

  it('waitFor follows promises, moves the clock and times out', async () => {
    const jooks = init(() => [useLoaded(async () => 'data'), useDelayed(200)]);
    expect(await jooks.waitFor(([data]) => data === 'data')).toEqual(['data', undefined]);
    await jooks.waitFor(([, delayed]) => delayed === 'done');
    await expect(jooks.waitFor(() => false)).rejects.toThrow('Timed out in waitFor after 1000ms');
  });

  it('timers do not count towards maxUpdates', async () => {
    expect(await init(() => usePolling(1), { maxUpdates: 10 }).mount(200)).toBe(200);
  });
});

describe('a fake clock', () => {
  beforeEach(() => void jest.useFakeTimers({ now: 0 }));

  it('moves by exactly the time asked for, and keeps no timer of ours', async () => {
    const jooks = init(() => useDelayed(10));
    await jooks.mount();
    await jooks.wait(86_400_000);
    await jooks.unmount(5);
    expect([Date.now(), jest.getTimerCount()]).toEqual([86_400_005, 0]);
  });

  it('stops a timer that re-arms with no delay', async () => {
    const jooks = init(() => {
      const [n, set] = useState(0);
      useEffect(() => void setTimeout(set, 0, n + 1), [n]);
    });
    await expect(jooks.mount()).rejects.toThrow('fired without the clock moving');
  });
});

describe('waitFor', () => {
  it('checks every commit, however brief', async () => {
    const jooks = init(() => {
      const [n, set] = useState(0);
      useEffect(() => void (n < 5 && set(n + 1)));
      return n;
    });
    expect(await jooks.waitFor((n) => n === 3)).toBe(3);
  });

  it('does not render again if it need not', async () => {
    const jooks = init(() => 1);
    jooks.run();
    await jooks.waitFor(() => true);
    expect(jooks.history).toEqual([1]);
  });

  it('polls for what no commit announces', async () => {
    let ready = false;
    setTimeout(() => (ready = true), 5);
    await init(() => {}).waitFor(() => ready);
    expect(ready).toBe(true);
  });

  it('takes an async check, and one that calls run()', async () => {
    const jooks = init(() => useDelayed(5));
    await jooks.waitFor(async () => expect(jooks.run()).toBe('done'));
  });

  it('gives the last failure as the cause, after the time in the options', async () => {
    const error = await rejectionOf(init(() => 1, { timeout: 5 }).waitFor((n) => expect(n).toBe(2)));
    expect(error.message).toContain('after 5ms');
    expect(error.cause.matcherResult).toMatchObject({ actual: 1, expected: 2 });
  });
});
