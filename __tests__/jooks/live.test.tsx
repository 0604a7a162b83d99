import { useFormik } from 'formik';
import init, { configure, Jooks, SUSPENDED } from 'jooks';
import { act } from 'jooks/testing-library';
import React, { use, useEffect, useState, useSyncExternalStore } from 'react';
import {
  createStore,
  deferred,
  idle,
  rejectionOf,
  sleep,
  throwing,
  useCounter,
  useLoaded,
  useLogged,
} from '../support/helpers';

const live = (hook, options) => init(hook, { live: true, ...options });
const error = new Error('boom');

afterEach(() => {
  jest.useRealTimers();
  configure({ live: undefined });
});

describe('a broken hook does not pass', () => {
  it('when it mutates its state', async () => {
    const jooks = live(() => {
      const [items, set] = useState([]);
      return { size: items.length, add: () => (items.push(1), set(items)) };
    });
    jooks.run().add();
    expect((await jooks.wait()).size).toBe(0);
  });

  it('when it never subscribes to its store', async () => {
    const store = createStore(0);
    const jooks = live(store.get);
    await jooks.mount();
    store.set(1);
    expect([await jooks.wait(), jooks.current]).toEqual([0, 0]);
  });

  it('when it loops through promises', async () => {
    const jooks = live(() => {
      const [n, set] = useState(0);
      useEffect(() => void Promise.resolve(n + 1).then(set), [n]);
    });
    await expect(jooks.mount()).rejects.toThrow('useEffect #1 in the hook runs after every render');
  });
});

describe('a sound hook passes', () => {
  it('with a timeout that depends on an inline callback', async () => {
    jest.useFakeTimers();
    const fired = jest.fn();
    const useTimeout = (callback) => useEffect(() => clearTimeout.bind(null, setTimeout(callback, 1000)), [callback]);
    const jooks = live(() => useTimeout(() => fired()));
    await jooks.wait(999);
    expect(fired).not.toHaveBeenCalled();
    await jooks.wait(1);
    expect(fired).toHaveBeenCalledTimes(1);
  });

  it('with Formik', async () => {
    const onSubmit = jest.fn();
    const jooks = live(() => useFormik({ initialValues: { email: '' }, onSubmit }));
    await jooks.mount();
    await jooks.current.setFieldValue('email', 'a@b');
    await jooks.current.submitForm();
    expect(onSubmit.mock.calls[0][0]).toEqual({ email: 'a@b' });
  });

  it('when the test awaits a promise that an effect resolves', async () => {
    const jooks = live(() => {
      const [asked, ask] = useState();
      useEffect(() => asked?.resolve('answered'), [asked]);
      return () => new Promise((resolve) => ask({ resolve }));
    });
    expect(await jooks.run()()).toBe('answered');
  });

  it('with an interval that outlasts maxUpdates', async () => {
    const useTicks = () => {
      const [n, set] = useState(0);
      useEffect(
        () =>
          clearInterval.bind(
            null,
            setInterval(set, 1, (m) => m + 1),
          ),
        [],
      );
      return n;
    };
    expect(await live(useTicks, { maxUpdates: 5 }).until((n) => n > 20, { timeout: 4000 })).toBe(true);
  });
});

it('run fires effects, and waits do not render', async () => {
  const log = [];
  configure({ live: true });
  const jooks = init((n) => (useLogged(useEffect, log, n), n));
  jooks.run(1);
  expect(log).toEqual(['+1']);
  await jooks.mount();
  await jooks.wait();
  await jooks.waitFor(() => true);
  expect([jooks.history, log]).toEqual([[1], ['+1']]);
});

it.each(['current', 'history', 'isSuspended', 'inspect', 'timeline', 'nothing'])(
  'updates fire before %s',
  async (name) => {
    const effect = jest.fn();
    const jooks = live(() => (useEffect(effect), useCounter()));
    jooks.run().increment();
    if (name === 'nothing') await idle();
    else if (typeof jooks[name] === 'function') jooks[name]();
    expect(effect).toHaveBeenCalledTimes(2);
  },
);

it('a wait ends with the effects of its last commit fired', async () => {
  const log = [];
  const jooks = live(() => {
    const data = useLoaded(() => sleep(2).then(() => 'data'));
    useLogged(useEffect, log, !!data, [data]);
    return data;
  });
  await jooks.until((data) => data);
  expect(log).toEqual(['+false', '-false', '+true']);
});

describe.each([
  ["the drop-in's", act],
  ["React's", React.act],
])('%s act', (_, act) => {
  const useStaleCounter = () => {
    const [count, set] = useState(0);
    return { count, increment: () => set(count + 1) };
  };

  it('batches, reads included, and flushes', async () => {
    const effect = jest.fn();
    const jooks = live(() => (useEffect(effect), useStaleCounter()));
    jooks.run();
    act(() => [1, 2].forEach(() => jooks.current.increment()));
    expect(effect).toHaveBeenCalledTimes(2);
    await act(async () => {
      jooks.current.increment();
      await jooks.wait();
      jooks.current.increment();
    });
    expect(jooks.history.map(({ count }) => count)).toEqual([0, 1, 2]);
  });

  it('holds a first render, and says so', () => {
    const jooks = live(() => 1);
    act(() => {
      jooks.run();
      expect(() => jooks.current).toThrow('an act() that is still open');
    });
    expect(jooks.current).toBe(1);
  });

  it.each([1, 2])('that throws does not hold the next test (%d)', () => {
    const jooks = live(useCounter);
    jooks.run().increment();
    expect(jooks.current.count).toBe(1);
    expect(() => act(throwing(error))).toThrow(error);
  });
});

it('a hook that has thrown is mounted again by mount, and not by wait', async () => {
  const jooks = live(() => useState(0));
  jooks.run()[1](throwing(error));
  expect(await rejectionOf(jooks.wait())).toBe(error);
  await jooks.wait();
  expect(jooks.history).toHaveLength(1);
  await jooks.mount();
  expect(jooks.history).toHaveLength(2);
});

it('isSuspended says what run() does', async () => {
  const request = deferred();
  const jooks = live(use);
  expect([jooks.isSuspended, jooks.run(request.promise), jooks.isSuspended]).toEqual([false, SUSPENDED, true]);
  request.resolve('data');
  expect([await jooks.wait(), jooks.isSuspended]).toEqual(['data', false]);
});

it('a server render fires nothing until mount', async () => {
  const store = createStore('client');
  const jooks = new Jooks(() => useSyncExternalStore(store.subscribe, store.get, () => 'server'), {
    live: true,
    server: true,
  });
  expect([jooks.run(), jooks.current, await jooks.mount()]).toEqual(['server', 'server', 'client']);
});
