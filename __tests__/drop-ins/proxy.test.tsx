import {
  act,
  AlreadyExecutedError,
  AlreadySuspendedError,
  CheckWrapperError,
  cleanUp,
  createTestProxy,
  SUSPENDED,
} from 'jooks/proxy';
import { createContext, use, useContext, useEffect, useState } from 'react';
import { deferred, idle, rejectionOf, sleep, throwing, thrownBy, useCounter, useLoaded } from '../support/helpers';

const error = new Error('boom');
const through = (value) => createTestProxy(() => value)[0]();

it.each([
  ['an object', (fn) => ({ a: { b: fn } }), (result) => result.a.b()],
  ['a frozen array', (fn) => Object.freeze([fn]), ([fn]) => fn()],
  ['a frozen object', (fn) => Object.freeze({ fn }), (result) => ({ ...result }).fn()],
  ['a Map', (fn) => new Map([['key', fn]]), (map) => map.get('key')()],
  ['a Set', (fn) => new Set([fn]), ([fn]) => fn()],
  ['what a function returns', (fn) => () => fn, (outer) => outer()()],
])('a function in %s flushes, and throws what it caused', (_, wrap, call) => {
  const [useProxied] = createTestProxy(() => {
    const { count, increment } = useCounter();
    useEffect(() => void (count && throwing(error)()));
    return wrap(increment);
  });
  expect(thrownBy(() => call(useProxied()))).toBe(error);
});

describe('values work as without the proxy', () => {
  it('data is handed out as it is', () => {
    for (const value of [new Date(0), new Map([[1, 2]]), Object.freeze({ a: [1] }), Promise.resolve()]) {
      expect(through({ value, fn() {} }).value).toBe(value);
    }
  });

  it('a class keeps its private fields', () => {
    class Box {
      #n = 1;
      get n() {
        return this.#n;
      }
      add(other) {
        this.#n += other.#n;
      }
    }
    const box = through(new Box());
    box.add(box);
    expect([box.n, box instanceof Box]).toEqual([2, true]);
  });

  it.each([[{ fn: () => 1 }], [[() => 1]]])('a frozen %p stays frozen', (value) => {
    const proxied = through(Object.freeze(value));
    expect([Object.isFrozen(proxied), Object.values(proxied)[0]()]).toEqual([true, 1]);
  });

  it('equality and identity hold', () => {
    const [useProxied] = createTestProxy(useState);
    expect(useProxied(1)).toEqual([1, expect.any(Function)]);
    expect(useProxied()[1]).toBe(useProxied()[1]);
    expect(through(new Map([[1, useState]]))).toEqual(new Map([[1, expect.any(Function)]]));
  });
});

it('gives its result inside act too', () => {
  const [useProxied] = createTestProxy(useCounter);
  act(() => void expect(useProxied(3).count).toBe(3));
});

describe('the wrapper', () => {
  const Theme = createContext();
  const providing = (value) => (props) => <Theme value={value} {...props} />;

  it('can be swapped until cleanUp', () => {
    const [useTheme, control] = createTestProxy(() => useContext(Theme), { wrapper: providing('a') });
    control.wrapper = providing('b');
    expect(useTheme()).toBe('b');
    cleanUp();
    expect(useTheme()).toBe('a');
  });

  it('must render its children, unless strict is off', () => {
    const wrapper = () => null;
    expect(createTestProxy(useCounter, { wrapper })[0]).toThrow(CheckWrapperError);
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    createTestProxy(useCounter, { wrapper, strict: false })[0]();
    expect(warn).toHaveBeenCalledTimes(1);
    warn.mockRestore();
  });

  it('gets host nodes from createNodeMock', () => {
    const ref = jest.fn();
    createTestProxy(() => {}, {
      wrapper: (props) => <p ref={ref} {...props} />,
      testRendererOptions: { createNodeMock: ({ type }) => type },
    })[0]();
    expect(ref.mock.calls).toEqual([['p']]);
  });
});

describe('waitForNextUpdate', () => {
  const never = () => deferred().promise;
  const secondUpdate = (updates) => ({
    subscribe: ({ next }, seen = []) =>
      updates['@@observable']().subscribe((event) => seen.push(event) === 2 && next()),
  });

  it.each([
    ['with no condition', 1, (waiter) => waiter],
    ['debounce', 1, (waiter) => waiter.debounce(1)],
    ['updateCount', 2, (waiter) => waiter.updateCount(2)],
    ['waitAll', 3, (waiter) => waiter.waitAll().updateCount(1).updateCount(3)],
    ['waitRace', 1, (waiter) => waiter.waitRace().updateCount(1).addWaiter(never)],
    ['an observable', 2, (waiter) => waiter.addWaiter(secondUpdate)],
  ])('%s resolves after %d updates', async (_, count, chain) => {
    let increment;
    const [useExposed, { waitForNextUpdate }] = createTestProxy(() => void ({ increment } = useCounter()));
    useExposed();
    const resolved = jest.fn();
    const waiter = chain(waitForNextUpdate()).then(resolved);
    for (let updates = 0; updates < count; updates++) {
      await sleep(5).then(idle);
      expect(resolved).not.toHaveBeenCalled();
      increment();
    }
    await waiter;
    expect(resolved).toHaveBeenCalledTimes(1);
  });

  it('debounce starts again at each update', async () => {
    const [useProxied, control] = createTestProxy(useCounter);
    const { increment } = useProxied();
    const resolved = jest.fn();
    const waiter = control.waitForNextUpdate().debounce(40).then(resolved);
    // Timers fire in order of their deadlines, so each sleep ends before the latest update's 40 ms do.
    for (let updates = 0; updates < 3; updates++) {
      increment();
      await sleep(25);
      expect(resolved).not.toHaveBeenCalled();
    }
    await waiter;
  });

  it('act runs first, and a started waiter cannot change', async () => {
    const request = deferred();
    const [useData, { waitForNextUpdate }] = createTestProxy(useLoaded);
    useData(() => request.promise);
    const waiter = waitForNextUpdate().act(() => request.resolve('data'));
    await waiter;
    expect(useData()).toBe('data');
    expect(() => waiter.debounce()).toThrow(AlreadyExecutedError);
  });
});

describe('suspending', () => {
  it('in the hook gives SUSPENDED, then the value or the rejection', async () => {
    const [useProxied, control] = createTestProxy(use);
    const promise = sleep(1).then(() => 'data');
    expect(useProxied(promise)).toBe(SUSPENDED);
    await control.waitForNextUpdate();
    expect(useProxied(promise)).toBe('data');
    useProxied(sleep(1).then(throwing(error)));
    expect(await rejectionOf(control.waitForNextUpdate())).toBe(error);
  });

  it('in a function of the result does too', async () => {
    let read = throwing(sleep(1).then(() => (read = throwing(error))));
    const [useProxied, control] = createTestProxy(() => () => read());
    expect(useProxied()()).toBe(SUSPENDED);
    expect(useProxied()).toThrow(AlreadySuspendedError);
    expect(await rejectionOf(control.waitForNextUpdate())).toBe(error);
  });
});
