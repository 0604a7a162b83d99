/** @jest-environment jsdom */
import init from 'jooks';
import { createHookOverridesProvider, createHookshelf, overridableHook, testableHook } from 'jooks/overrides';
import { useEffect, useMemo, useReducer, useRef, useState } from 'react';
import { onBothRuntimes } from '../support/runtimes';

const useName = overridableHook(function useName(prefix = '') {
  return `${prefix}real`;
});
const useAge = overridableHook(() => 1);
const useBoth = () => [useName(), useAge()];

describe('inspect and setState', () => {
  const jooks = init(() => {
    const [n] = useState(1);
    const [list] = useReducer((items, item) => [...items, item], []);
    useEffect(() => {}, [n]);
    useRef('ref');
    return useMemo(() => [n, list], [n, list]);
  });

  it('lists the slots', () => {
    expect(jooks.inspect()).toEqual([]);
    jooks.run();
    expect(jooks.inspect()).toEqual([
      { kind: 'useState', value: 1 },
      { kind: 'useReducer', value: [] },
      { kind: 'useEffect', deps: [1] },
      { kind: 'useRef', value: { current: 'ref' } },
      { kind: 'useMemo', value: [1, []], deps: [1, []] },
    ]);
  });

  it('sets the value itself, past the reducer, even if it is a function', () => {
    jooks.run();
    jooks.setState(0, useBoth);
    jooks.setState(1, ['x']);
    expect(jooks.inspect()[0].value).toBe(useBoth);
    expect(jooks.current).toEqual([useBoth, ['x']]);
  });

  it.each([2, 9, -1, 0.5, 'length'])('refuses index %p', (index) => {
    jooks.run();
    expect(() => jooks.setState(index, 0)).toThrow('useReducer #1');
  });
});

describe('override', () => {
  const jooks = init(useBoth);
  jooks.override(useAge, () => 2);

  it.each([1, 2])('is scoped like a context, and survives resetContext (test %d)', () => {
    expect(jooks.run()).toEqual(['real', 2]);
    jooks.override(useName, () => 'fake');
    jooks.resetContext();
    expect(jooks.current).toEqual(['fake', 2]);
    expect(init(useBoth).run()).toEqual(['real', 1]);
  });

  it('lets a fake call hooks', () => {
    jooks.override(useName, () => useState('stateful')[0]);
    expect(jooks.run()[0]).toBe('stateful');
  });

  it('loses to a provider only for the hooks that it overrides', () => {
    const Overrides = createHookOverridesProvider({ useName, useAge });
    const wrapped = init(useBoth, { wrapper: (props) => <Overrides useName={() => 'inner'} {...props} /> });
    wrapped.override(useName, () => 'outer');
    wrapped.override(useAge, () => 3);
    expect(wrapped.run()).toEqual(['inner', 3]);
  });
});

onBothRuntimes(({ renderHook }) => {
  it('a prop beats a default, which beats the original', () => {
    const Overrides = createHookOverridesProvider(
      { useName, useAge },
      { defaults: { useName: (prefix) => `${prefix}default` } },
    );
    const under = (fakes) =>
      renderHook(() => [useName('>'), useAge()], { wrapper: (props) => <Overrides {...fakes} {...props} /> });
    expect(under({}).result.current).toEqual(['>default', 1]);
    expect(under({ useName: () => 'prop' }).result.current).toEqual(['prop', 1]);
  });

  it('help logs each unregistered hook once', () => {
    const log = jest.spyOn(console, 'log').mockImplementation();
    const Overrides = createHookOverridesProvider({ useAge });
    renderHook(useBoth, { wrapper: (props) => <Overrides help {...props} /> }).rerender();
    expect(log.mock.calls).toEqual([[expect.stringContaining('useName is not registered')]]);
    log.mockRestore();
  });

  it('hookshelf providers nest', () => {
    const [HooksProvider, hooks] = createHookshelf({ useA: () => 'a', useB: () => 'b', useC: () => 'c' });
    const wrapper = (props) => (
      <HooksProvider hooks={{ useA: () => 'outer', useB: () => 'outer' }}>
        <HooksProvider hooks={{ useB: () => 'inner' }} {...props} />
      </HooksProvider>
    );
    expect(renderHook(() => [hooks.useA(), hooks.useB(), hooks.useC()], { wrapper }).result.current).toEqual([
      'outer',
      'inner',
      'c',
    ]);
  });
});

it.each([
  [{ NODE_ENV: 'test' }, true],
  [{ STORYBOOK: 'true' }, true],
  [{ TESTABLE_HOOKS_ENABLED: 'true' }, true],
  [{ NODE_ENV: 'production', STORYBOOK: 'false' }, false],
])('testableHook with %p wraps: %p', (env, wraps) => {
  const replaced = jest.replaceProperty(process, 'env', env);
  const hook = testableHook(useBoth);
  replaced.restore();
  expect(hook !== useBoth).toBe(wraps);
});
