/** @jest-environment jsdom */
import { transformSync } from '@babel/core';
import { onEveryDriver } from '../support/runtimes';

const SOURCE = `
  const { useState } = require('react');
  function useLabel(name) {
    const [count, setCount] = useState(0);
    return { label: name + count, increment: () => setCount(count + 1) };
  }
  function useLabels(name) {
    return [useLabel(name), useLabel('fixed')];
  }`;

const { code } = transformSync(SOURCE, {
  plugins: ['babel-plugin-react-compiler'],
  sourceType: 'script',
  filename: 'labels.js',
  configFile: false,
});
const useLabels = new Function('require', `${code}; return useLabels;`)(require);

it('the compiler has used its memo cache', () => expect(code).toContain('react/compiler-runtime'));

onEveryDriver(({ renderHook, act }) => {
  it.each([false, true])('gives the same object for the same input (StrictMode: %p)', (reactStrictMode) => {
    const { result, rerender } = renderHook(useLabels, { initialProps: 'a', reactStrictMode });
    const first = result.current;
    rerender('a');
    expect(result.current).toBe(first);
    act(() => first[0].increment());
    expect(result.current[0].label).toBe('a1');
    expect(result.current[1]).toBe(first[1]);
  });
});
