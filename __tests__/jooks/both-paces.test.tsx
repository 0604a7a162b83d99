import { configureStore } from '@reduxjs/toolkit';
import init, { cleanup } from 'jooks';
import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { create } from 'zustand';
import { createStore, idle, rejectionOf, sleep, useCounter, useLoaded } from '../support/helpers';

describe.each([
  ['stepped', false],
  ['live', true],
])('%s', (_, live) => {
  it('mount follows a long chain of effects and promises', async () => {
    const useChain = () => {
      const [n, set] = useState(0);
      useEffect(() => void (n < 500 && Promise.resolve(n + 1).then(set)), [n]);
      return n;
    };
    expect(await init(useChain, { live }).mount()).toBe(500);
  });

  it('a Zustand store shows straight after run', () => {
    const useStore = create((set) => ({ count: 0, increment: () => set(({ count }) => ({ count: count + 1 })) }));
    const jooks = init(() => useStore(), { live });
    jooks.run().increment();
    expect(jooks.current.count).toBe(1);
  });

  it('so does a Redux store', () => {
    const store = configureStore({
      reducer: ({ count } = { count: 0 }, { type }) => ({ count: count + (type === 'add') }),
    });
    const wrapper = (props) => <Provider store={store} {...props} />;
    const jooks = init(() => [useSelector(({ count }) => count), useDispatch()], { live, wrapper });
    jooks.run()[1]({ type: 'add' });
    expect(jooks.current[0]).toBe(1);
  });

  it('a store that the wrapper makes inline outlives waits, but not run', async () => {
    const Store = createContext();
    const wrapper = (props) => <Store value={createStore(0)} {...props} />;
    const useStore = () => {
      const store = useContext(Store);
      return [useSyncExternalStore(store.subscribe, store.get), store.set];
    };
    const jooks = init(useStore, { live, wrapper });
    (await jooks.mount())[1](1);
    expect([(await jooks.wait())[0], (await jooks.mount())[0], jooks.run()[0]]).toEqual([1, 1, 0]);
  });

  it.each([null, 0, '', false, NaN])('waitFor tries again on %p', async (falsy) => {
    const jooks = init(() => useLoaded(() => sleep(2).then(() => 'data')) ?? falsy, { live });
    expect(await jooks.waitFor((data) => data)).toBe('data');
  });

  it('until tries again on undefined too, and gives what it selected', async () => {
    const jooks = init(() => ({ user: useLoaded(() => sleep(2).then(() => ({ name: 'Ada' }))) }), { live });
    expect(await jooks.until(({ user }) => user)).toEqual({ name: 'Ada' });
    expect(await jooks.until(async ({ user }) => user.name)).toBe('Ada');
    await expect(jooks.until(({ user }) => user.age, { timeout: 2 })).rejects.toThrow('Timed out in until after 2ms');
  });

  it('history and timeline agree with current', () => {
    const jooks = init(useCounter, { live });
    jooks.run().increment();
    expect(jooks.history.at(-1).count).toBe(1);
    jooks.current.increment();
    expect(jooks.timeline()).toContain('1 → 2');
  });

  describe('mounted in beforeAll', () => {
    const jooks = init(useState, { live });
    beforeAll(() => jooks.mount());

    it('is gone, and the error says why', () => expect(() => jooks.current).toThrow('each test starts afresh'));
  });

  describe('a wait whose check never passes', () => {
    const settled = jest.fn();

    it('rejects if the hook is cleaned up', async () => {
      const waiting = init(() => 1, { live }).waitFor(() => false);
      cleanup();
      expect((await rejectionOf(waiting)).message).toContain('cleaned up while waitFor() was waiting');
    });

    it('times out if the hook is unmounted and run again', async () => {
      const jooks = init(() => 1, { live });
      const waiting = jooks.waitFor(() => false, { timeout: 20 });
      void jooks.unmount();
      jooks.run();
      await expect(waiting).rejects.toThrow('Timed out');
    });

    it.each([1, 2])('is never heard of again once its test is over (%d)', async () => {
      await idle();
      await sleep(5);
      expect(settled).not.toHaveBeenCalled();
      init(() => 1, { live })
        .waitFor(() => false, { timeout: 1 })
        .then(settled, settled);
    });
  });
});
