/** @jest-environment jsdom */
// React lets a component go from no hooks to some, and back.
import {
  StrictMode,
  Suspense,
  use,
  useActionState,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useOptimistic,
  useRef,
  useState,
} from 'react';
import { deferred, useLogged } from '../support/helpers';
import { onEveryDriver } from '../support/runtimes';

onEveryDriver(({ renderHook, act }) => {
  /** Gives what renders the wrapper's component again, with or without a title. */
  function mountBeside(useHooks, Around = Suspense) {
    let title = '';
    function Title({ title }) {
      if (!title) return null;
      useHooks();
      return null;
    }
    const wrapper = ({ children }) => (
      <Around>
        <Title title={title} />
        {children}
      </Around>
    );
    const { rerender } = renderHook(() => {}, { wrapper });
    return (next) => act(async () => ((title = next), void rerender()));
  }

  it.each([Suspense, StrictMode])('its state starts afresh each time', async (Around) => {
    let state;
    const show = mountBeside(() => (state = useState(0)), Around);
    await show('a');
    await act(async () => state[1](1));
    expect(state[0]).toBe(1);
    await show('');
    await show('b');
    expect(state[0]).toBe(0);
  });

  it('its effects fire as at a mount, and are lost without their cleanups', async () => {
    const log = [];
    const show = mountBeside(() => {
      useLogged(useEffect, log, 'effect', []);
      useLogged(useLayoutEffect, log, 'layout', []);
    });
    for (const title of ['a', 'b', '', 'c', '']) await show(title);
    expect(log).toEqual(['+layout', '+effect', '+layout', '+effect']);
  });

  it('the hooks that know a first render take it for one', async () => {
    const seen = [];
    const show = mountBeside(() =>
      seen.push([useDeferredValue('late', 'first'), useOptimistic('real')[0], useActionState(() => 1, 0)[0]]),
    );
    await show('a');
    expect(seen).toEqual([
      ['first', 'real', 0],
      ['late', 'real', 0],
    ]);
  });

  it('it may suspend between its hooks', async () => {
    const { promise, resolve } = deferred();
    let seen;
    const show = mountBeside(() => (seen = [useRef('a').current, use(promise), useRef('c').current]));
    await show('a');
    await act(async () => resolve('b'));
    expect(seen).toEqual(['a', 'b', 'c']);
  });

  it('the hook under test may not, since its component may have others', () => {
    const { rerender } = renderHook((isOn) => isOn && useState(), { initialProps: false });
    expect(() => rerender(true)).toThrow(/hook|Should have a queue/);
  });
});
