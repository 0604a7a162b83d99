import * as real from '@testing-library/react';
import * as jooks from 'jooks/testing-library';
import React from 'react';
import { flushSync } from 'react-dom';
import { useDebounce } from 'use-debounce';

const { createElement, StrictMode, useEffect, useLayoutEffect, useRef, useState, useTransition } = React;

describe.each([
  ['React 18', real],
  ['Jooks', jooks],
])('on %s', (_, { renderHook, act }) => {
  describe.each([
    ['as an option', { reactStrictMode: true }],
    ['inside a wrapper', { wrapper: (props) => createElement('div', null, createElement(StrictMode, props)) }],
  ])('StrictMode %s', (_, options) => {
    it('gives the first two renders their own refs, and replays effects', () => {
      const [refs, log] = [new Set(), []];
      const logging = (name) => () => (log.push(`+${name}`), () => log.push(`-${name}`));
      renderHook(() => (refs.add(useRef()), useEffect(logging('effect')), useLayoutEffect(logging('layout'))), options);
      expect([refs.size, log.join(' ')]).toEqual([2, '+layout +effect -layout -effect +layout +effect']);
    });

    it("shows the bug in use-debounce 10.0.3's leading call", () => {
      const { result, rerender } = renderHook((text = 'a') => useDebounce(text, 100, { leading: true }), options);
      rerender('b');
      expect(result.current[0]).toBe('a');
    });
  });

  it('an async transition is not pending while it waits', async () => {
    const { result } = renderHook(useTransition);
    await act(async () => result.current[1](() => new Promise(() => {})));
    expect(result.current[0]).toBe(false);
  });

  it('flushSync renders before it returns', () => {
    let shown;
    const { result } = renderHook(() => ([shown] = useState(false)));
    act(() => {
      flushSync(() => result.current[1](true));
      expect(shown).toBe(true);
    });
  });
});
