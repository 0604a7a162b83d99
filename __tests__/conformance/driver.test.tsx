/** @jest-environment jsdom */
import { fireEvent, render, screen, waitFor as reactWaitFor } from '@testing-library/react';
import { createContext, Suspense, use, useContext, useEffect, useState } from 'react';
import { sleep, throwing, useCountdown, useCounter, useLoaded, useLogged } from '../support/helpers';
import { onBothRuntimes } from '../support/runtimes';

afterEach(() => jest.useRealTimers());

onBothRuntimes(({ renderHook, act, waitFor, cleanup, configure }) => {
  it('rerender() passes undefined, and props do not reach the wrapper', () => {
    const wrapper = jest.fn(({ children }) => children);
    const { result, rerender } = renderHook((props) => props, { initialProps: { a: 1 }, wrapper });
    rerender();
    expect(result).toEqual({ current: undefined });
    expect(Object.keys(wrapper.mock.calls[0][0])).toEqual(['children']);
  });

  it('an async act holds updates until it ends, and resolves to its value', async () => {
    const hook = jest.fn(() => useCounter());
    const { result } = renderHook(hook);
    const value = await act(async () => {
      result.current.increment();
      await sleep(2);
      act(() => result.current.increment());
      return result.current.count;
    });
    expect([value, result.current.count, hook.mock.calls.length]).toEqual([0, 2, 2]);
  });

  it('awaiting a synchronous act follows promises', async () => {
    const { result } = renderHook(() => useLoaded(async () => 'data'));
    await act(() => {});
    expect(result.current).toBe('data');
  });

  it('updates a microtask apart share a render', async () => {
    const seen = [];
    const { result } = renderHook(() => {
      const [state, set] = useState('idle');
      seen.push(state);
      return set;
    });
    const done = waitFor(() => expect(seen).toContain('done'));
    const set = result.current;
    set('busy');
    await null;
    set('done');
    await done;
    expect(seen).toEqual(['idle', 'done']);
  });

  it("waitFor resolves to its callback's value, false included", async () => {
    expect(await waitFor(() => false)).toBe(false);
    expect(await waitFor(async () => 7)).toBe(7);
  });

  it("waitFor's time-out carries the last failure", async () => {
    await expect(waitFor(throwing(new Error('not yet')), { timeout: 10 })).rejects.toThrow('not yet');
  });

  it('waitFor moves a fake clock', async () => {
    jest.useFakeTimers();
    const { result } = renderHook(() => useCountdown(5));
    await waitFor(() => expect(result.current).toBeLessThan(3), { timeout: 4000 });
    expect(result.current).toBe(2);
  });

  it.each(['real', 'fake'])('waitFor always lets a timer with no delay fire, on %s timers', async (clock) => {
    if (clock === 'fake') jest.useFakeTimers();
    for (let round = 0; round < 30; round++) {
      const fired = jest.fn();
      renderHook(() => useEffect(() => void setTimeout(fired), []));
      await waitFor(() => {});
      expect(fired).toHaveBeenCalled();
    }
  });

  it('waitFor on a fake clock renders between two promise chains', async () => {
    jest.useFakeTimers();
    const seen = [];
    const chain = () => Promise.resolve().then();
    const { result } = renderHook(() => {
      const [n, set] = useState(0);
      seen.push(n);
      return async () => (await chain(), set(1), await chain(), set(2));
    });
    void result.current();
    await waitFor(() => expect(seen).toContain(2));
    expect(seen).toEqual([0, 1, 2]);
  });

  it('a synchronous act leaves alone what was queued before it', () => {
    const effect = jest.fn();
    renderHook(() => (useEffect(effect), useCounter())).result.current.increment();
    act(() => {});
    expect(effect).toHaveBeenCalledTimes(1);
  });

  it('result is a plain object, and null is no wrapper', () => {
    const { result } = renderHook(() => 1, { wrapper: null });
    expect(result).toStrictEqual({ current: 1 });
    expect(result).toMatchSnapshot();
  });

  it('cleanup unmounts every hook', () => {
    const log = [];
    for (const name of 'ab') renderHook(() => useLogged(useEffect, log, name));
    cleanup();
    expect(log).toEqual(['+a', '+b', '-a', '-b']);
  });

  it('configure sets StrictMode for every hook', () => {
    const hook = jest.fn();
    configure({ reactStrictMode: true });
    renderHook(hook);
    configure(() => ({ reactStrictMode: false }));
    renderHook(hook);
    expect(hook).toHaveBeenCalledTimes(3);
  });

  describe('beside a real component', () => {
    it('act flushes both, and their contexts are apart', () => {
      const Theme = createContext('default');
      let counter;
      const Real = () => (
        (counter = useCounter()),
        (
          <p>
            {useContext(Theme)} {counter.count}
          </p>
        )
      );
      render(
        <Theme value="real">
          <Real />
        </Theme>,
      );
      const { result } = renderHook(() => ({ ...useCounter(), theme: useContext(Theme) }));
      act(() => (counter.increment(), result.current.increment()));
      expect(screen.getByText('real 1')).toBeTruthy();
      expect(result.current).toMatchObject({ count: 1, theme: 'default' });
    });

    it('waitFor on a fake clock sees it while it is busy, and when its boundary reveals', async () => {
      jest.useFakeTimers();
      const answer = sleep(300).then(() => 'answer');
      const Busy = () => (useLoaded(() => sleep(100).then(() => true)) ? 'done' : 'busy');
      const Late = () => useLoaded(() => sleep(60).then(() => true)) && <Busy />;
      const Answer = () => <p>{use(answer)}</p>;
      await act(async () =>
        [
          <Late />,
          <Suspense>
            <Answer />
          </Suspense>,
        ].forEach((each) => render(each)),
      );
      for (const text of ['busy', 'done', 'answer']) await waitFor(() => screen.getByText(text));
      expect(screen.getByText('answer').tagName).toBe('P');
    });

    it("the real fireEvent and waitFor flush the hook's effects", async () => {
      const seen = [];
      renderHook(() => {
        const { count, increment } = useCounter();
        useEffect(() => {
          seen.push(count);
          window.addEventListener('resize', increment);
          const timer = count === 1 && setTimeout(increment);
          return () => (window.removeEventListener('resize', increment), clearTimeout(timer));
        }, [count]);
      });
      fireEvent(window, new Event('resize'));
      expect(seen).toEqual([0, 1]);
      await reactWaitFor(() => expect(seen).toEqual([0, 1, 2]));
    });
  });
});
