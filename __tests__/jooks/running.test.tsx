import init, { Jooks, SUSPENDED } from 'jooks';
import {
  Suspense,
  use,
  useActionState,
  useDeferredValue,
  useEffect,
  useId,
  useInsertionEffect,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  useTransition,
} from 'react';
import {
  createStore,
  deferred,
  idle,
  rejectionOf,
  sleep,
  throwing,
  thrownBy,
  useCounter,
  useLoaded,
  useLogged,
} from '../support/helpers';

describe('run', () => {
  it('gives a new result, and leaves the old one alone', () => {
    const jooks = init(useCounter);
    const before = jooks.run();
    before.increment();
    expect([before.count, jooks.run().count]).toEqual([0, 1]);
  });

  it('passes exactly its arguments, and later renders get the same', async () => {
    const hook = jest.fn(() => {
      const [, set] = useState(0);
      useEffect(() => set(1), []);
    });
    const jooks = init(hook);
    jooks.run();
    jooks.run('a', 'b');
    await jooks.mount();
    expect(hook.mock.calls).toEqual([[], ['a', 'b'], ['a', 'b'], ['a', 'b']]);
  });

  it('fires no effect of any phase, even after time has passed', async () => {
    const log = [];
    const jooks = init(() =>
      [useInsertionEffect, useLayoutEffect, useEffect].forEach((use, at) => useLogged(use, log, at)),
    );
    jooks.run();
    await sleep(2);
    jooks.run();
    expect(log).toEqual([]);
    await jooks.mount();
    expect(log).toEqual(['+0', '+1', '+2']);
    jooks.run();
    await sleep(2);
    expect(log).toHaveLength(3);
  });

  it('applies transitions and deferred values too', () => {
    const jooks = init(() => {
      const [n, set] = useState(0);
      const [isPending, start] = useTransition();
      return { shown: [n, useDeferredValue(n), isPending], change: () => start(() => set(1)) };
    });
    jooks.run().change();
    expect(jooks.run().shown).toEqual([1, 1, false]);
    expect(jooks.history.map(({ shown }) => shown)).toContainEqual([0, 0, true]);
  });

  it('gives useActionState the latest action while effects are held', () => {
    const jooks = init((step) => useActionState((total) => total + step, 0));
    jooks.run(1);
    jooks.run(10)[1]();
    expect(jooks.current[0]).toBe(10);
  });

  it('has no window', () => {
    expect(init(() => useState(() => typeof window)[0]).run()).toBe('undefined');
  });

  it('keeps two instances apart', () => {
    const [a, b] = [init(useCounter), init(useCounter)];
    a.run().increment();
    expect([a.run().count, b.run().count]).toEqual([1, 0]);
  });
});

describe('held effects', () => {
  it('see what was put in a ref before mount', async () => {
    const jooks = init(() => {
      const ref = useRef();
      useLayoutEffect(() => void ref.current.focus(), []);
      return ref;
    });
    const focus = jest.fn();
    jooks.run().current = { focus };
    await jooks.mount();
    expect(focus).toHaveBeenCalledTimes(1);
  });

  it("are replaced by the latest render's, and fire once", async () => {
    const log = [];
    const jooks = init((id) => (useLogged(useEffect, log, id, [id]), useLogged(useEffect, log, `once${id}`, [])));
    [1, 2, 3].forEach((id) => jooks.run(id));
    await jooks.wait();
    [4, 5].forEach((id) => jooks.run(id));
    await jooks.wait();
    expect(log).toEqual(['+3', '+once3', '-3', '+5']);
  });

  it('are dropped by unmount, which runs each cleanup once', async () => {
    const log = [];
    const jooks = init((id) => ['a', 'b'].forEach((name) => useLogged(useEffect, log, name + id, [id])));
    jooks.run(1);
    await jooks.mount();
    jooks.run(2);
    await jooks.unmount();
    await jooks.unmount();
    jooks.cleanup();
    expect(log).toEqual(['+a1', '+b1', '-a1', '-b1']);
  });

  it('do not make a store miss a return to its old value', async () => {
    const store = createStore(0);
    const jooks = init(() => useSyncExternalStore(store.subscribe, store.get));
    await jooks.mount();
    expect([1, 0].map((value) => (store.set(value), jooks.current))).toEqual([1, 0]);
  });
});

describe('mount and wait', () => {
  it('follow a stubbed request', async () => {
    expect(await init(() => useLoaded(async () => 'data')).mount()).toBe('data');
  });

  it('work the same for a cache and for a promise', async () => {
    const useData = (cached) => useLoaded(async () => 'data') ?? cached;
    expect([await init(() => useData('data')).wait(), await init(useData).wait()]).toEqual(['data', 'data']);
  });

  it('see a changed outer variable', async () => {
    let outer = 1;
    const jooks = init(() => outer);
    await jooks.mount();
    outer = 2;
    expect(await jooks.wait()).toBe(2);
  });

  it('record a busy state that lasts one microtask', async () => {
    const jooks = init(() => {
      const [state, set] = useState('idle');
      return { state, save: async () => (set('busy'), await null, set('idle')) };
    });
    const waiting = jooks.wait();
    await jooks.current.save();
    await waiting;
    expect(jooks.history.map(({ state }) => state)).toEqual(['idle', 'busy', 'idle']);
  });

  it('resolve to undefined for a thenable result', async () => {
    const { promise } = deferred();
    const jooks = init(() => promise);
    expect(await jooks.mount()).toBeUndefined();
    expect(jooks.current).toBe(promise);
  });
});

describe('after unmount', () => {
  const jooks = init(useCounter);
  beforeEach(async () => {
    jooks.run().increment();
    jooks.run();
    await jooks.unmount();
  });

  it.each(['run', 'mount'])('%s starts afresh', async (method) => {
    expect((await jooks[method]()).count).toBe(0);
    expect(jooks.history).toHaveLength(1);
  });

  it('wait only lets time pass, and the last result stays', async () => {
    expect((await jooks.wait()).count).toBe(1);
    expect(jooks.history).toHaveLength(2);
  });
});

describe('current', () => {
  it('renders only if updates are queued', () => {
    const hook = jest.fn(useCounter);
    const jooks = init(hook);
    expect(jooks.run()).toBe(jooks.current);
    jooks.current.increment();
    expect([jooks.current.count, jooks.current.count, hook.mock.calls.length]).toEqual([1, 1, 2]);
  });

  it('says that a provider is still loading', async () => {
    const jooks = init(() => 'value', { wrapper: ({ children }) => useLoaded(async () => true) && children });
    expect(() => jooks.run()).toThrow('the wrapper has not rendered its children');
    expect(() => jooks.current).toThrow('the wrapper has not rendered its children');
    expect(await jooks.mount()).toBe('value');
  });
});

describe.each([
  ['with no boundary', undefined],
  ['under Suspense', Suspense],
])('suspending %s', (_, wrapper) => {
  const effect = jest.fn();
  const jooks = init((promise) => (useEffect(effect), use(promise)), { wrapper });
  beforeEach(() => effect.mockClear());

  it('gives SUSPENDED and fires nothing, then the value', async () => {
    const request = deferred();
    expect(jooks.run(request.promise)).toBe(SUSPENDED);
    expect(await jooks.mount()).toBe(SUSPENDED);
    expect(() => jooks.current).toThrow('it is suspended');
    expect(effect).not.toHaveBeenCalled();
    request.resolve('data');
    expect(await jooks.wait()).toBe('data');
    expect(effect).toHaveBeenCalledTimes(1);
    expect(jooks.run(deferred().promise)).toBe(SUSPENDED);
  });

  it('throws the rejection', async () => {
    const error = new Error('offline');
    jooks.run(sleep(5).then(throwing(error)));
    expect(await rejectionOf(jooks.waitFor((value) => value))).toBe(error);
  });

  it('refuses a promise that is new on each retry', async () => {
    await expect(init(() => use(Promise.resolve()), { wrapper }).mount()).rejects.toThrow('must be cached');
  });
});

describe('errors', () => {
  const error = new Error('boom');

  it('a render throws from run, cleans up, and can be run again', async () => {
    const log = [];
    const jooks = init((fails) => (useLogged(useEffect, log, 'effect', []), fails ? throwing(error)() : 'fine'));
    await jooks.mount();
    expect(thrownBy(() => jooks.run(true))).toBe(error);
    expect(log).toEqual(['+effect', '-effect']);
    expect(jooks.run()).toBe('fine');
  });

  it('a cleanup throws from unmount, after the others ran', async () => {
    const other = jest.fn();
    const jooks = init(() => [other, throwing(error), other].forEach((each) => useEffect(() => each, [])));
    await jooks.mount();
    expect(await rejectionOf(jooks.unmount())).toBe(error);
    expect(other).toHaveBeenCalledTimes(2);
  });

  it('one that a timer causes ends the wait at once', async () => {
    const jooks = init(() => {
      const [, set] = useState();
      useEffect(() => void setTimeout(set, 2, throwing(error)), []);
    });
    expect(await rejectionOf(jooks.mount(60_000))).toBe(error);
  });

  it('so does one that comes while the wait is still letting promises run', async () => {
    const jooks = init(() => {
      const [, set] = useState();
      useEffect(() => void Promise.resolve().then(() => set(throwing(error))), []);
    });
    expect(await rejectionOf(jooks.mount(60_000))).toBe(error);
  });

  it('one that a timer causes between calls is thrown by cleanup', async () => {
    const jooks = init(() => useState());
    setTimeout(jooks.run()[1], 0, throwing(error));
    await idle();
    expect(thrownBy(() => jooks.cleanup())).toBe(error);
  });

  it('a render that throws only once still fails the test, as on React', () => {
    expect(thrownBy(init(jest.fn().mockImplementationOnce(throwing(error))).run)).toBe(error);
  });

  it('an inline dependency is a loop, unless deepDeps is on', async () => {
    function useSorted() {
      const items = [2, 1];
      const [sorted, set] = useState();
      useEffect(() => set([...items].sort()), [items]);
      return sorted;
    }
    await expect(init(useSorted).mount()).rejects.toThrow('dependency 0: [2, 1] (equal in content, but a new object)');
    expect(await init(useSorted, { deepDeps: true }).mount()).toEqual([1, 2]);
  });

  it('a loop through promises is stopped too, at maxUpdates', async () => {
    const hook = jest.fn(() => {
      const [n, set] = useState(0);
      useEffect(() => void Promise.resolve(n + 1).then(set), [n]);
    });
    await expect(init(hook, { maxUpdates: 20 }).mount()).rejects.toThrow(
      'useEffect #1 in the hook runs after every render',
    );
    expect(hook.mock.calls.length).toBeLessThan(25);
  });

  it('maxUpdates is counted for each call', () => {
    const jooks = init(useCounter, { maxUpdates: 1 });
    for (let n = 0; n < 10; n++) jooks.run().increment();
    expect(jooks.current.count).toBe(10);
  });
});

describe('strictMode', () => {
  it('renders twice and replays held effects', async () => {
    const log = [];
    const hook = jest.fn(() => useLogged(useEffect, log, 'effect', []));
    const jooks = init(hook, { strictMode: true });
    jooks.run();
    expect([hook.mock.calls.length, jooks.history.length]).toEqual([2, 1]);
    await jooks.mount();
    expect(log).toEqual(['+effect', '-effect', '+effect']);
  });
});

describe('server', () => {
  const store = createStore('client');

  it('run is a server render, and mount hydrates with the same ids', async () => {
    const jooks = init(() => [useSyncExternalStore(store.subscribe, store.get, () => 'server'), useId()], {
      server: true,
    });
    const [, id] = jooks.run();
    await jooks.mount();
    expect(jooks.history).toEqual([
      ['server', id],
      ['server', id],
      ['client', id],
    ]);
  });

  it('takes no updates before hydration', () => {
    const jooks = init(useCounter, { server: true });
    jooks.run().increment();
    expect([jooks.current.count, jooks.run().count]).toEqual([0, 0]);
  });

  it('needs getServerSnapshot', () => {
    expect(new Jooks(() => useSyncExternalStore(store.subscribe, store.get), { server: true }).run).toThrow(
      'Missing getServerSnapshot',
    );
  });
});
