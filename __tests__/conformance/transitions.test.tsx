/** @jest-environment jsdom */
import {
  startTransition,
  Suspense,
  use,
  useActionState,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useOptimistic,
  useState,
  useTransition,
} from 'react';
import { flushSync, useFormState } from 'react-dom';
import { deferred, rejectionOf, useLogged } from '../support/helpers';
import { onEveryDriver } from '../support/runtimes';

const withFallback = ({ children }) => <Suspense fallback={null}>{children}</Suspense>;

onEveryDriver(({ renderHook, act }) => {
  const settle = (action) => act(async () => void action());

  /** Renders a hook that returns `[shown, ...rest]`, and records `shown` at each commit. */
  async function renderCommits(hook, options) {
    const commits = [];
    const useRecorded = (props) => {
      const [shown, ...rest] = hook(props);
      useEffect(() => void commits.push(shown));
      return rest;
    };
    let rendered;
    await settle(() => (rendered = renderHook(useRecorded, options)));
    return { commits, result: rendered.result, rerender: rendered.rerender };
  }

  function useTransitionState(initial) {
    const [value, set] = useState(initial);
    const [isPending, start] = useTransition();
    return [[value, isPending], set, start];
  }

  it('an urgent update overtakes a transition, which is then replayed in order', async () => {
    const { result, commits } = await renderCommits(() => useTransitionState(1));
    const [set, start] = result.current;
    act(() => {
      start(() => set((n) => n + 1));
      set((n) => n * 10);
    });
    expect(commits.slice(1)).toEqual([
      [10, true],
      [20, false],
    ]);
  });

  it("React's startTransition holds its updates until its async action ends", async () => {
    const request = deferred();
    const { result, commits } = await renderCommits(() => useState('old'));
    await settle(() => startTransition(async () => (result.current[0]('new'), request.promise)));
    expect(commits).toEqual(['old']);
    await settle(request.resolve);
    expect(commits).toEqual(['old', 'new']);
  });

  it('an async action is pending until it ends, and its rejection is thrown', async () => {
    const request = deferred();
    const error = new Error('refused');
    const { result, commits } = await renderCommits(() => useTransitionState(0));
    await settle(() => result.current[1](() => request.promise));
    expect(commits.at(-1)).toEqual([0, true]);
    expect(await rejectionOf(Promise.resolve(settle(() => request.reject(error))))).toBe(error);
  });

  it('useDeferredValue lags by a commit, and starts from its initial value', async () => {
    const { rerender, commits } = await renderCommits((text) => [`${text}/${useDeferredValue(text, '')}`], {
      initialProps: 'a',
    });
    rerender('b');
    expect(commits).toEqual(['a/', 'a/a', 'b/a', 'b/b']);
  });

  it('useOptimistic shows its guess on top of the real value until the action ends', async () => {
    const request = deferred();
    const useList = (items) => useOptimistic(items, (list, item) => list + item);
    const { result, rerender, commits } = await renderCommits(useList, { initialProps: 'a' });
    await settle(() => startTransition(async () => (result.current[0]('?'), request.promise)));
    await settle(() => rerender('ab'));
    await settle(request.resolve);
    expect(commits).toEqual(['a', 'a?', 'ab?', 'ab']);
  });

  it.each([useActionState, useFormState])('%p runs actions in turn', async (useAction) => {
    const request = deferred();
    const action = jest.fn(async (total, amount) => (await request.promise, total + amount));
    const { result, commits } = await renderCommits(() => {
      const [total, dispatch, isPending] = useAction(action, 0);
      return [[total, isPending], dispatch];
    });
    await settle(() => startTransition(() => [1, 2].forEach((amount) => result.current[0](amount))));
    expect(action).toHaveBeenCalledTimes(1);
    await settle(request.resolve);
    expect(commits).toEqual([
      [0, false],
      [0, true],
      [3, false],
    ]);
  });

  describe.each([
    ['with a boundary', withFallback],
    ['with no boundary', undefined],
  ])('suspending %s', (_, wrapper) => {
    it('use() commits nothing until the value comes', async () => {
      const request = deferred();
      const { commits } = await renderCommits(() => [use(request.promise)], { wrapper });
      expect(commits).toEqual([]);
      await settle(() => request.resolve('data'));
      expect(commits).toEqual(['data']);
    });

    it('use() throws a rejection', async () => {
      const request = deferred();
      const error = new Error('offline');
      await renderCommits(() => [use(request.promise)], { wrapper });
      expect(await rejectionOf(Promise.resolve(settle(() => request.reject(error))))).toBe(error);
    });

    it('a thrown promise is retried', async () => {
      const request = deferred();
      let data;
      const { commits } = await renderCommits(
        () => {
          if (!data) throw request.promise;
          return [data];
        },
        { wrapper },
      );
      await settle(() => request.resolve((data = 'data')));
      expect(commits).toEqual(['data']);
    });

    it('a transition keeps the old value while the new one loads', async () => {
      const request = deferred();
      const { result, commits } = await renderCommits(
        () => {
          const [[promise, isPending], ...rest] = useTransitionState(null);
          return [[promise && use(promise), isPending], ...rest];
        },
        { wrapper },
      );
      const [set, start] = result.current;
      await settle(() => start(() => set(request.promise)));
      await settle(() => request.resolve('data'));
      expect(commits).toEqual([
        [null, false],
        [null, true],
        ['data', false],
      ]);
    });
  });

  it('a suspended hook is called to mount, to prewarm and to finish', async () => {
    const request = deferred();
    const hook = jest.fn(() => [use(request.promise)]);
    await renderCommits(hook, { wrapper: withFallback });
    await settle(request.resolve);
    expect(hook).toHaveBeenCalledTimes(3);
  });

  it('flushSync renders, and fires effects, before it returns', () => {
    const seen = [];
    const { result } = renderHook(() => {
      const [isOn, set] = useState(false);
      useLayoutEffect(() => void seen.push(`layout ${isOn}`));
      useEffect(() => void seen.push(`passive ${isOn}`));
      return () => (flushSync(() => set(true)), seen.slice(2));
    });
    let afterwards;
    act(() => void (afterwards = result.current()));
    expect(afterwards).toEqual(['layout true', 'passive true']);
  });

  it('a fallback switches off layout effects, but not passive ones', async () => {
    const log = [];
    const request = deferred();
    const { rerender } = await renderCommits(
      (promise) => {
        useLogged(useLayoutEffect, log, 'layout', []);
        useLogged(useEffect, log, 'passive', []);
        return [promise && use(promise)];
      },
      { wrapper: withFallback },
    );
    await settle(() => rerender(request.promise));
    await settle(request.resolve);
    expect(log).toEqual(['+layout', '+passive', '-layout', '+layout']);
  });
});
