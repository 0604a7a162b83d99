// The tests that every runner and every React must pass. They use no runner's `expect`.
import init, { init as namedInit, Jooks, SUSPENDED } from 'jooks';
import { overridableHook } from 'jooks/overrides';
import { createTestProxy } from 'jooks/proxy';
import { renderHook as renderLegacy } from 'jooks/react-hooks';
import { renderHook as renderOnServer } from 'jooks/react-hooks/server';
import { act, renderHook, waitFor } from 'jooks/testing-library';
import React from 'react';

const { createContext, createElement, useContext, useEffect, useState } = React;

export function same(actual, expected) {
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`Expected ${b}, got ${a}`);
}

export const messageOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.message,
  );

export function useCounter() {
  const [count, set] = useState(0);
  return { count, increment: () => set((n) => n + 1) };
}

function useLoaded() {
  const [value, set] = useState(null);
  useEffect(() => void Promise.resolve('data').then(set), []);
  return value;
}

function useCountdown() {
  const [left, set] = useState(10);
  useEffect(() => {
    const timer = setTimeout(() => set(left - 1), 1000);
    return () => clearTimeout(timer);
  }, [left]);
  return left;
}

export function declareSuite({ describe, it, beforeEach, afterEach }, clock) {
  describe('init', () => {
    const jooks = init(useCounter);
    const log = [];

    for (const n of [1, 2]) {
      it(`starts afresh, and cleans up (${n})`, async () => {
        same([jooks.run().count, log.splice(0)], [0, n === 1 ? [] : ['init', 'renderHook']]);
        jooks.current.increment();
        same(jooks.current.count, 1);
        await init(() => useEffect(() => () => void log.push('init'), [])).mount();
        renderHook(() => useEffect(() => () => void log.push('renderHook'), []));
      });
    }

    it('is the default export', () => same(init === namedInit, true));
    it('follows promises', async () => same(await init(useLoaded).mount(), 'data'));
  });

  describe('live', () => {
    it('fires effects by itself', async () => {
      const jooks = init(() => [useCounter(), useLoaded()], { live: true });
      jooks.run()[0].increment();
      same([await jooks.until(([, data]) => data), jooks.current[0].count], ['data', 1]);
    });
  });

  describe('wrappers', () => {
    it('render every kind of element', async () => {
      const Theme = createContext('default');
      class Passing extends React.Component {
        render() {
          return createElement(Theme.Consumer, null, (theme) =>
            createElement(Theme.Provider, { value: `${theme}!` }, this.props.children),
          );
        }
      }
      const Lazy = React.lazy(async () => ({
        default: React.memo(React.forwardRef((props, ref) => createElement(Passing, { ...props, ref }))),
      }));
      const ref = React.createRef();
      const wrapper = ({ children }) =>
        createElement(
          React.Suspense,
          { fallback: null },
          createElement('div', null, createElement(Lazy, { ref }, children)),
        );
      const jooks = new Jooks(() => useContext(Theme), { wrapper, strictMode: true });
      jooks.setContext(Theme, 'dark');
      same(jooks.run() === SUSPENDED, true);
      same([await jooks.mount(), ref.current instanceof Passing], ['dark!', true]);
    });

    if (React.startTransition) {
      it("follow React's startTransition", () => {
        const jooks = new Jooks(() => useState(1));
        const [, set] = jooks.run();
        React.startTransition(() => set((n) => n + 1));
        set((n) => n * 10);
        jooks.run();
        same(
          jooks.history.map(([n]) => n),
          [1, 10, 20],
        );
      });
    }
  });

  describe('other entries', () => {
    it('testing-library', async () => {
      const { result } = renderHook(() => [useCounter(), useLoaded()]);
      act(() => result.current[0].increment());
      await waitFor(() => same([result.current[0].count, result.current[1]], [1, 'data']));
    });

    it('react-hooks', async () => {
      const { result, waitForNextUpdate } = renderLegacy(useLoaded);
      await waitForNextUpdate();
      same([result.all, renderOnServer(useLoaded).result.all], [[null, 'data'], [null]]);
    });

    it('proxy', () => {
      const [useProxied] = createTestProxy(useCounter);
      useProxied().increment();
      same(useProxied().count, 1);
    });

    it('overrides', () => {
      const useName = overridableHook(() => 'real');
      const jooks = new Jooks(useName);
      jooks.override(useName, () => 'fake');
      same(jooks.run(), 'fake');
    });
  });

  function declareLeakTest() {
    it('detectLeaks names the line', async () => {
      const before = setInterval;
      const jooks = new Jooks(() => useEffect(() => void setInterval(() => {}, 50), []), { detectLeaks: true });
      await jooks.mount();
      const message = await messageOf(jooks.unmount());
      same([/setInterval.* started at .*suite\.js/.test(message) || message, setInterval === before], [true, true]);
    });
  }

  describe('real timers', declareLeakTest);

  describe('fake timers', () => {
    beforeEach(() => void clock.install());
    afterEach(() => void clock.uninstall());

    it('are moved timer by timer', async () => same(await new Jooks(useCountdown).wait(5000), 5));

    it('are moved under a live hook', async () => same(await new Jooks(useCountdown, { live: true }).wait(5000), 5));

    it('do not hang waitFor', async () => {
      const jooks = new Jooks(useLoaded);
      await jooks.waitFor((value) => value === 'data');
      same((await messageOf(jooks.waitFor(() => false))).split('\n')[0], 'Timed out in waitFor after 1000ms.');
    });

    it('are moved by the drop-ins', async () => {
      const { result } = renderHook(useCountdown);
      await waitFor(() => same(result.current, 8), { timeout: 2000 });
    });

    declareLeakTest();
  });
}
