/** @jest-environment jsdom */
import { configure as configureDom } from '@testing-library/dom';
import { configure, renderHook as ourRenderHook, waitFor as ourWaitFor } from 'jooks/testing-library';
import { useEffect, useState } from 'react';
import { throwing } from '../support/helpers';
import { onBothRuntimes } from '../support/runtimes';

afterEach(() => {
  jest.useRealTimers();
  configureDom({ asyncUtilTimeout: 1000 });
});

function checkOfTimerAt(ms) {
  const fired = jest.fn();
  setTimeout(fired, ms);
  return () => expect(fired).toHaveBeenCalled();
}

const outcomeOf = (waiting) =>
  waiting.then(
    () => 'passes',
    () => 'rejects',
  );

onBothRuntimes(({ waitFor }) => {
  it.each([
    [100, { timeout: 110 }, 'passes'],
    [105, { timeout: 110 }, 'rejects'],
    [120, { timeout: 149 }, 'rejects'],
    [1500, { timeout: '2000' }, 'passes'],
    [900, 2000, 'passes'],
    [1500, 2000, 'rejects'],
    [900, null, 'passes'],
  ])('a fake timer that is due at %i ms, with the options %j: it %s', async (due, options, outcome) => {
    jest.useFakeTimers();
    expect(await outcomeOf(waitFor(checkOfTimerAt(due), options))).toBe(outcome);
  });

  it('going back to real timers during a wait rejects', async () => {
    jest.useFakeTimers();
    let looks = 0;
    const waiting = waitFor(() => expect(++looks).toBeGreaterThan(3));
    jest.useRealTimers();
    await expect(waiting).rejects.toThrow(/from (using )?fake timers to real/);
  });

  it("follows @testing-library/dom's time-out", async () => {
    jest.useFakeTimers();
    configureDom({ asyncUtilTimeout: 3000 });
    expect(await outcomeOf(waitFor(checkOfTimerAt(2000)))).toBe('passes');
  });

  it('looks when the document changes', async () => {
    setTimeout(() => (document.body.dataset.test = 'ready'), 5);
    await waitFor(() => expect(document.body.dataset.test).toBe('ready'), { interval: 60_000, timeout: 60_000 });
    delete document.body.dataset.test;
  });
});

it("our own time-out wins over @testing-library/dom's", async () => {
  configureDom({ asyncUtilTimeout: 3000 });
  configure({ asyncUtilTimeout: 5 });
  await expect(ourWaitFor(throwing(new Error()))).rejects.toThrow('after 5ms');
  configure({ asyncUtilTimeout: undefined });
});

it("configure takes maxUpdates, and says where Jooks's other options belong", () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  configure({ maxUpdates: 5, live: true });
  expect(() => ourRenderHook(() => useEffect(useState(0)[1].bind(null, (n) => n + 1)))).toThrow('in 5 updates');
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"live" has no effect on renderHook')]]);
  configure({ maxUpdates: undefined });
  warn.mockRestore();
});
