/** @jest-environment jsdom */
import { act, cleanup, renderHook } from '@testing-library/react';
import { explore, later, spy } from 'jooks/explore';
import { Activity, useCallback, useEffect, useRef, useState } from 'react';
import { rejectionOf } from '../support/helpers';
import { BUGGY } from './buggy-hooks';

/** Takes a finding's steps on real React, with a `later` and a `spy` of its own. */
async function onReact(law, steps, { restsFirst, hides, first = 0, useMemoized, ...options } = {}) {
  const seen = { spies: [], commits: [], error: undefined };
  const pending = [];
  let input, isMounted, setMode, rendered;
  const [use, { inputs = [undefined], actions }] = BUGGY[law]({
    useMemoized,
    later:
      (fn) =>
      (...args) =>
        new Promise((resolve, reject) =>
          pending.push({ args: JSON.stringify(args).slice(1, -1), resolve: () => resolve(fn(...args)), reject }),
        ),
    spy:
      (_, own = input) =>
      () =>
        void seen.spies.push({ own, latest: input, isMounted }),
  });
  const useRecorded = (given) => {
    const result = use(given);
    useEffect(() => void seen.commits.push([result, given]));
    return result;
  };
  function Hiding({ children }) {
    const [mode, set] = useState('visible');
    setMode = set;
    return <Activity mode={mode}>{children}</Activity>;
  }
  const perform = (action) => Promise.resolve(act(async () => void action())).catch((error) => (seen.error ??= error));
  async function rest() {
    for (let ms = 0; ms < 1000; ms += 100) {
      while (pending.length) await perform(pending.shift().resolve);
      await perform(() => jest.advanceTimersByTime(100));
    }
  }

  jest.useFakeTimers();
  [input, isMounted] = [inputs[first], true];
  await perform(() => (rendered = renderHook(useRecorded, { initialProps: input, wrapper: Hiding, ...options })));
  for (const step of steps) {
    const [, verb, object] = /^(\w+) ?(.*)$/.exec(step);
    if (restsFirst) await rest();
    await perform(() => {
      if (verb === 'input') rendered.rerender((input = JSON.parse(object)));
      if (verb === 'action') actions[object](rendered.result.current);
      if (verb === 'unmount') isMounted = !!rendered.unmount();
      if (verb === 'timer') jest.advanceTimersToNextTimer();
      if (verb !== 'resolve' && verb !== 'reject') return;
      pending
        .splice(
          pending.findIndex(({ args }) => object.endsWith(`(${args})`)),
          1,
        )[0]
        ?.[verb]();
    });
  }
  if (hides) for (const mode of ['hidden', 'visible']) await perform(() => setMode(mode));
  await rest();
  cleanup();
  jest.useRealTimers();
  return { ...seen, result: JSON.parse(JSON.stringify(rendered.result.current) ?? 'null') };
}

function useNewestBody(body) {
  const newest = useRef(body);
  newest.current = body;
  return useCallback(() => newest.current(), []);
}

const results = (...runs) => runs.map(({ result }) => result);

// What each story shows on real React. The snapshots hold the same values, as `explore` saw them.
const ON_REACT = {
  errors: async (play) => [(await play()).error.message, "Cannot read properties of null (reading 'name')"],
  order: async (play) => [results(await play(), await play({ restsFirst: true })), ['a!', 'b!']],
  strictMode: async (play) => [
    results(await play(), await play({ reactStrictMode: true })),
    [
      [1, null],
      [0, null],
    ],
  ],
  staleCallback: async (play) => [(await play()).spies, [{ own: 'a', latest: 'b', isMounted: true }]],
  staleClosure: async (play) => [
    results(await play(), await play({ useMemoized: useNewestBody })),
    [{ count: 1 }, { count: 2 }],
  ],
  afterUnmount: async (play) => [(await play()).spies, [{ isMounted: false }]],
  fresh: async (play) => [results(await play(), await onReact('fresh', [], { first: 1 })), ['A', 'B']],
  stable: async (play) => [new Set((await play()).commits.map(([{ toggle }]) => toggle)).size, 2],
  activity: async (play) => [
    results(await play(), await play({ hides: true })),
    [
      ['text', null],
      ['', null],
    ],
  ],
  always: async (play) => [(await play()).commits[1], ['A', 'b']],
  atRest: async (play) => [(await play()).result, { isSaving: true }],
};

describe.each(Object.keys(BUGGY))('%s', (law) => {
  const [use, options] = BUGGY[law]({ later, spy });
  let error;
  beforeAll(async () => (error = await rejectionOf(explore(use, options))));

  it('is told as a story', () => {
    expect(error.findings.map((finding) => finding.law)).toEqual([law]);
    expect(error.message).toMatchSnapshot();
  });

  it('can be replayed, and waived', async () => {
    const replayed = await rejectionOf(explore(use, { ...options, replay: error.findings[0].steps }));
    expect(replayed.message).toBe(error.message);
    const waived = explore(use, { ...options, depth: 2, laws: { ...options.laws, [law]: false } });
    await expect(waived).resolves.toMatchObject({ complete: true });
  });

  it('fails in the same way on real React', async () => {
    const quiet = jest.spyOn(console, 'error').mockImplementation();
    const [actual, expected] = await ON_REACT[law]((variant) => onReact(law, error.findings[0].steps, variant));
    quiet.mockRestore();
    expect(actual).toEqual(expected);
  });
});

it.each([
  ['an interval', () => void setInterval(() => {}, 400), 'setInterval(…, 400)'],
  ['a listener', () => addEventListener('resize', () => {}), 'addEventListener("resize", …)'],
])('afterUnmount names %s that is left', async (_, effect, call) => {
  const { findings, message } = await rejectionOf(explore(() => useEffect(effect, []), { inputs: [1, 2], depth: 1 }));
  expect(findings).toEqual([{ law: 'afterUnmount', steps: ['unmount'] }]);
  expect(message).toContain(`${call} is still running.\n\nIt comes from __tests__/explore/laws.test.tsx:`);
});
