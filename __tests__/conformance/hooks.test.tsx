/** @jest-environment jsdom */
import {
  createContext,
  createRef,
  unstable_useCacheRefresh,
  use,
  useCallback,
  useContext,
  useDebugValue,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { useFormStatus } from 'react-dom';
import { createStore, useCounter, useLogged } from '../support/helpers';
import { onBothRuntimes, onEveryDriver } from '../support/runtimes';

onEveryDriver(({ renderHook, act }) => {
  describe('state', () => {
    it('renders once more before it skips a repeated value', () => {
      const hook = jest.fn(() => useState(0));
      const { result } = renderHook(hook);
      const renders = [0, 1, 1, 1].map((value) => (act(() => result.current[1](value)), hook.mock.calls.length));
      expect(renders).toEqual([1, 2, 3, 3]);
    });

    it('batches updates and applies them in order', () => {
      const hook = jest.fn(() => useState(() => 1));
      const { result } = renderHook(hook);
      const [, set] = result.current;
      act(() => {
        set((n) => n + 1);
        set((n) => n * 10);
        expect(result.current[0]).toBe(1);
      });
      expect(result.current).toEqual([20, set]);
      expect(hook).toHaveBeenCalledTimes(2);
    });

    it('keeps undefined as a state and zero in a ref', () => {
      const { result } = renderHook(() => [...useState('start'), useRef(1)]);
      result.current[2].current = 0;
      act(() => result.current[1](undefined));
      expect(result.current).toEqual([undefined, expect.any(Function), { current: 0 }]);
    });

    it("gives an old dispatch's action to the newest reducer", () => {
      const { result, rerender } = renderHook((step) => useReducer((n) => n + step, '1', Number), { initialProps: 1 });
      const [, dispatch] = result.current;
      act(() => {
        dispatch();
        rerender(10);
      });
      expect(result.current).toEqual([11, dispatch]);
    });

    it('commits only the last attempt of a render that sets state', () => {
      const committed = [];
      renderHook(() => {
        const [n, set] = useState(0);
        if (n < 25) set(n + 1);
        useEffect(() => void committed.push(n));
      });
      expect(committed).toEqual([25]);
    });

    it('ignores an update after unmount', () => {
      const { result, unmount } = renderHook(() => useCounter());
      unmount();
      act(() => result.current.increment());
      expect(result.current.count).toBe(0);
    });
  });

  describe('effects', () => {
    it('fire by phase, with all cleanups of a phase before its setups', () => {
      const log = [];
      const { rerender, unmount } = renderHook((id) => {
        useLogged(useEffect, log, 'a', [id]);
        useLogged(useLayoutEffect, log, 'layout', [id]);
        useLogged(useEffect, log, 'b', [id]);
        useLogged(useInsertionEffect, log, 'insertion', [id]);
      });
      expect(log.splice(0).join(' ')).toBe('+insertion +layout +a +b');
      rerender(1);
      expect(log.splice(0).join(' ')).toBe('-insertion +insertion -layout +layout -a -b +a +b');
      unmount();
      expect(log.join(' ')).toBe('-insertion -layout -a -b');
    });

    it.each([
      [NaN, NaN, 1],
      [0, -0, 2],
      [{}, {}, 2],
    ])('compare %p and %p with Object.is', (first, second, runs) => {
      const effect = jest.fn();
      renderHook((dep) => useEffect(effect, [dep]), { initialProps: first }).rerender(second);
      expect(effect).toHaveBeenCalledTimes(runs);
    });

    it('do not fire for a render that changed nothing', () => {
      const effect = jest.fn();
      const { result } = renderHook(() => (useEffect(effect), useReducer((n) => n, 0)));
      act(() => result.current[1]());
      expect(effect).toHaveBeenCalledTimes(1);
    });

    it('useImperativeHandle fills and clears both forms of ref', () => {
      const object = createRef();
      const callback = jest.fn();
      const { unmount } = renderHook(() => [object, callback].forEach((ref) => useImperativeHandle(ref, () => 7, [])));
      expect(object.current).toBe(7);
      unmount();
      expect([object.current, callback.mock.calls]).toEqual([null, [[7], [null]]]);
    });

    it('useEffectEvent sees the latest commit, and refuses a call in render', () => {
      const { result, rerender } = renderHook((n) => useEffectEvent(() => n), { initialProps: 1 });
      const first = result.current;
      rerender(2);
      expect(first()).toBe(2);
      expect(() => renderHook(() => useEffectEvent(() => {})())).toThrow("can't be called during rendering");
    });
  });

  it('useMemo and useCallback keep their value until a dependency changes', () => {
    const { result, rerender } = renderHook((n) => [useMemo(() => ({}), [n]), useCallback(() => {}, [n])]);
    const first = result.current;
    const kept = () => result.current.map((value, index) => value === first[index]);
    rerender();
    expect(kept()).toEqual([true, true]);
    rerender(1);
    expect(kept()).toEqual([false, false]);
  });

  it('useId and useCacheRefresh are stable, and ids differ', () => {
    const { result, rerender } = renderHook(() => [useId(), useId(), unstable_useCacheRefresh()]);
    const first = result.current;
    rerender();
    expect(result.current).toEqual(first);
    expect(first[0]).toMatch(/^_r_\w+_$/);
    expect(first[0]).not.toBe(first[1]);
  });

  it("useDebugValue's formatter is not called", () => {
    const format = jest.fn();
    renderHook(() => useDebugValue(1, format));
    expect(format).not.toHaveBeenCalled();
  });

  it('a context gives its default, and use() may read it conditionally', () => {
    const Theme = createContext('light');
    const { result, rerender } = renderHook((read) => [useContext(Theme), read && use(Theme), useRef()]);
    rerender(true);
    expect(result.current.slice(0, 2)).toEqual(['light', 'light']);
  });

  it('useFormStatus is idle outside a form', () => {
    expect(renderHook(useFormStatus).result.current).toEqual({
      pending: false,
      data: null,
      method: null,
      action: null,
    });
  });

  describe('useSyncExternalStore', () => {
    it('follows the store until unmount', () => {
      const store = createStore(1);
      const { result, unmount } = renderHook(() => useSyncExternalStore(store.subscribe, store.get));
      act(() => store.set(2));
      expect(result.current).toBe(2);
      unmount();
      expect(store.listeners.size).toBe(0);
    });

    it('sees a change made before it subscribed', () => {
      const store = createStore(1);
      const { result } = renderHook(() => {
        useLayoutEffect(() => store.set(2), []);
        return useSyncExternalStore(store.subscribe, store.get);
      });
      expect(result.current).toBe(2);
    });
  });
});

// A `Jooks` hydrates only after a server render of its own.
onBothRuntimes(({ renderHook }) => {
  it('useSyncExternalStore hydrates with the server snapshot, then catches up', () => {
    const store = createStore('client');
    const seen = [];
    renderHook(() => seen.push(useSyncExternalStore(store.subscribe, store.get, () => 'server')), { hydrate: true });
    expect(seen).toEqual(['server', 'client']);
  });
});
