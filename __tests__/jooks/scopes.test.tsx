import init, { cleanup, configure, Jooks } from 'jooks';
import { act, renderHook } from 'jooks/testing-library';
import { createContext, memo, startTransition, useContext, useEffect, useMemo, useState } from 'react';
import { deferred, throwing, thrownBy, useCounter, useLogged } from '../support/helpers';

const Step = createContext(1);
const useStep = () => useContext(Step);

describe('context', () => {
  it('changes without losing state', () => {
    const jooks = init(() => {
      const step = useStep();
      const [count, set] = useState(0);
      return { count, increment: () => set(count + step) };
    });
    jooks.run().increment();
    jooks.setContext(Step, 10);
    jooks.current.increment();
    expect(jooks.current.count).toBe(11);
  });

  it('can be undefined, and goes back to its default', () => {
    const jooks = init(useStep);
    jooks.setContext(Step, undefined);
    expect(jooks.run()).toBeUndefined();
    jooks.resetContext();
    expect(jooks.current).toBe(1);
  });

  it('loses to a provider in the wrapper, which can read it through memo', () => {
    const Doubling = memo(({ children }) => <Step value={useStep() * 2}>{children}</Step>);
    const jooks = init(useStep, { wrapper: ({ children }) => useMemo(() => <Doubling>{children}</Doubling>, []) });
    expect(jooks.run()).toBe(2);
    jooks.setContext(Step, 5);
    expect(jooks.run()).toBe(10);
  });

  describe('set before the tests', () => {
    const [inDescribe, inBeforeAll] = [init(useStep), init(useStep)];
    inDescribe.setContext(Step, 2);
    beforeAll(() => inBeforeAll.setContext(Step, 3));

    it.each([1, 2])('holds in test %d, whatever the last one set', () => {
      expect([inDescribe.run(), inBeforeAll.run()]).toEqual([2, 3]);
      inDescribe.setContext(Step, 9);
      inBeforeAll.resetContext();
    });
  });
});

describe('a test that leaves things behind', () => {
  const ticks = [];
  const jooks = init(() => {
    useEffect(() => {
      const timer = setInterval(() => ticks.push(1), 1);
      return () => clearInterval(timer);
    }, []);
    return useCounter();
  });
  beforeAll(() => jest.useFakeTimers());
  afterAll(() => jest.useRealTimers());

  it.each([1, 2])('does not affect test %d', async () => {
    const start = Date.now();
    const { result } = renderHook(() => useState(0));
    act(() => startTransition(() => result.current[1](1)));
    await jooks.mount();
    expect([jooks.current.count, ticks, Date.now() - start, result.current[0]]).toEqual([0, [], 0, 1]);

    jooks.current.increment();
    void jooks.wait(5000);
    void jooks.waitFor(() => false);
    void act(() => deferred().promise);
    startTransition(() => deferred().promise);
  });
});

describe('without init', () => {
  it('using unmounts at the end of the block', async () => {
    const log = [];
    {
      using jooks = new Jooks(() => useLogged(useEffect, log, 'effect', []));
      await jooks.mount();
    }
    expect(log).toEqual(['+effect', '-effect']);
  });

  it('setup and cleanup scope contexts, arguments and state', () => {
    const jooks = new Jooks((...args) => [useStep(), args]);
    jooks.setContext(Step, 2);
    jooks.setup();
    jooks.setContext(Step, 3);
    jooks.run('argument');
    jooks.cleanup();
    jooks.setup();
    expect(jooks.history).toEqual([]);
    return expect(jooks.mount()).resolves.toEqual([2, []]);
  });

  it('cleanup() unmounts everything, even if one throws', async () => {
    const error = new Error('boom');
    const log = [];
    await new Jooks(() => useEffect(() => throwing(error), [])).mount();
    renderHook(() => useLogged(useEffect, log, 'effect'));
    expect(thrownBy(cleanup)).toBe(error);
    expect(log).toEqual(['+effect', '-effect']);
  });
});

describe('configure', () => {
  afterEach(() => configure({ wrapper: undefined, beforeEach: undefined, afterEach: undefined }));

  it('sets defaults, which options override and undefined restores', () => {
    const providing = (value) => (props) => <Step value={value} {...props} />;
    configure({ wrapper: providing(2) });
    expect([init(useStep).run(), init(useStep, { wrapper: providing(3) }).run()]).toEqual([2, 3]);
    configure({ wrapper: undefined });
    expect(init(useStep).run()).toBe(1);
  });

  it('changes nothing if any option is bad', () => {
    expect(() => configure({ wrapper: () => null, timeout: -1 })).toThrow('"timeout"');
    expect(init(useStep).run()).toBe(1);
  });

  it("takes a runner's hooks", () => {
    const [before, after] = [[], []];
    configure({ beforeEach: (callback) => before.push(callback), afterEach: (callback) => after.push(callback) });
    const jooks = init(useCounter);
    before.forEach((callback) => callback());
    jooks.run().increment();
    after.forEach((callback) => callback());
    expect([before.length, jooks.run().count]).toEqual([1, 0]);
  });
});
