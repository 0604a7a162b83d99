import fc from 'fast-check';
import init from 'jooks';
import * as reactHooks from 'jooks/react-hooks';
import { renderHook, waitFor } from 'jooks/testing-library';
import { setTimeout as realSleep } from 'node:timers/promises';
import { useEffect, useState } from 'react';
import { rejectionOf, sleep, throwing, useLoaded } from '../support/helpers';

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe("any list of waits does what Jest's async advance does", () => {
  const delay = fc.oneof(fc.nat(3), fc.nat(40), fc.constantFrom(0.5, 2 ** 31 - 1));
  const { task } = fc.letrec((tie) => ({
    task: fc.record({
      delay,
      repeats: fc.nat(3),
      afterPromise: fc.boolean(),
      setsTime: fc.option(fc.integer({ min: -1000, max: 1000 }), { freq: 2 }),
      starts: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('task'), { maxLength: 2 })),
    }),
  }));
  const wait = fc.oneof(fc.nat(3), fc.nat(60), fc.constantFrom(0.1, 12.5, 0.75, 30 * 86_400_000));
  const steps = fc.array(fc.record({ starts: fc.array(task, { maxLength: 3 }), wait }), { maxLength: 5 });

  async function play(steps, advance) {
    const log = [];
    const start = ({ delay, repeats, afterPromise, setsTime, starts }, name) => {
      const fire = async () => {
        if (!repeats--) clearInterval(timer);
        log.push(`${name} at ${Date.now()}`);
        if (afterPromise) await null;
        if (setsTime) jest.setSystemTime(Date.now() + setsTime);
        starts.forEach((each, index) => start(each, `${name}.${index}`));
      };
      const timer = (repeats ? setInterval : setTimeout)(fire, delay);
    };
    jest.useFakeTimers({ now: 1e6 });
    for (const [step, { starts, wait }] of steps.entries()) {
      starts.forEach((each, index) => start(each, `${step}.${index}`));
      await advance(wait);
      log.push([Date.now(), performance.now(), jest.getTimerCount()]);
    }
    jest.useRealTimers();
    return log;
  }

  it.each([false, true])(
    'live: %p',
    async (live) => {
      const jooks = init(() => {}, { live });
      const property = fc.asyncProperty(steps, async (steps) =>
        expect(await play(steps, (ms) => jooks.wait(ms))).toEqual(await play(steps, jest.advanceTimersByTimeAsync)),
      );
      await fc.assert(property, { seed: live ? 1 : 2, numRuns: 60 });
    },
    120_000,
  );
});

it.each([
  ['30 days', [30 * 86_400_000], 30 * 86_400_000],
  ['80 times 12.5 ms', Array(80).fill(12.5), 1000],
])('a fake clock moves by %s', async (_, waits, total) => {
  jest.useFakeTimers({ now: 0 });
  const jooks = init(() => {});
  for (const ms of waits) await jooks.wait(ms);
  expect(Date.now()).toBe(total);
});

it('a timer that sets the system time does not end the wait', async () => {
  jest.useFakeTimers({ now: 0 });
  setTimeout(() => jest.setSystemTime(1e9), 10);
  expect(await init(() => useLoaded(() => sleep(90).then(() => 'done'))).wait(100)).toBe('done');
});

it('a function that a restored spy brought back from an old clock is not taken for a fake clock', async () => {
  const { clearInterval: real } = globalThis;
  jest.useFakeTimers();
  jest.spyOn(globalThis, 'clearInterval');
  jest.useRealTimers();
  jest.restoreAllMocks();
  try {
    expect(await init(() => useLoaded(() => sleep(60).then(() => 'done'))).until((value) => value)).toBe('done');
  } finally {
    globalThis.clearInterval = real;
  }
});

describe.each([[['setTimeout', 'clearTimeout']], [['setInterval', 'clearInterval']]])('with real %j', (doNotFake) => {
  function useBothKinds() {
    const [ticked, set] = useState(false);
    useEffect(() => clearInterval.bind(null, setInterval(set, 30, true)), []);
    return [ticked, useLoaded(() => sleep(30).then(() => true))];
  }
  beforeEach(() => void jest.useFakeTimers({ doNotFake }));

  it('wait runs both kinds', async () => expect(await init(useBothKinds).wait(60)).toEqual([true, true]));

  it('waitFor runs both kinds', async () => {
    const { result } = renderHook(useBothKinds);
    await waitFor(() => expect(result.current).toEqual([true, true]));
  });
});

describe('real I/O gets real time', () => {
  const useAnswer = () => useLoaded(() => realSleep(150, 'answer'));

  it('on a clock that advances by itself', async () => {
    jest.useFakeTimers({ advanceTimers: true });
    expect(await init(useAnswer).until((answer) => answer)).toBe('answer');
    const { result } = renderHook(useAnswer);
    await waitFor(() => expect(result.current).toBe('answer'));
  });

  it('in waitForNextUpdate', async () => {
    jest.useFakeTimers();
    const { result, waitForNextUpdate } = reactHooks.renderHook(useAnswer);
    await waitForNextUpdate();
    expect(result.current).toBe('answer');
  });
});

it.each([
  ['Jooks', () => init(() => {}).until(() => false)],
  ['testing-library', () => waitFor(throwing(new Error()))],
  ['react-hooks', () => reactHooks.renderHook(() => {}).waitForNextUpdate({ timeout: 5 })],
])('a time-out on a fake clock says so: %s', async (_, wait) => {
  jest.useFakeTimers();
  expect((await rejectionOf(wait())).message).toContain('The time was fake');
});
