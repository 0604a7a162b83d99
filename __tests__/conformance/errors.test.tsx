/** @jest-environment jsdom */
import { Component, use, useEffect, useLayoutEffect, useReducer, useRef, useState, useSyncExternalStore } from 'react';
import { throwing, thrownBy, useLogged } from '../support/helpers';
import { onBothRuntimes, onEveryDriver } from '../support/runtimes';

const error = new Error('boom');
const fail = throwing(error);

const FAILING = [
  ['a render', fail],
  ['an initialiser', () => useState(fail)],
  ['a layout effect', () => useLayoutEffect(fail)],
  ['an effect', () => useEffect(fail)],
];

onEveryDriver(({ renderHook, act }) => {
  it.each(FAILING)('an error in %s is thrown as it is', (_, hook) => {
    expect(thrownBy(() => renderHook(hook))).toBe(error);
  });

  it('an error in a reducer is thrown by act, and unmounts the hook', () => {
    const log = [];
    const { result } = renderHook(() => (useLogged(useEffect, log, 'effect', []), useReducer(fail, 0)));
    expect(thrownBy(() => act(() => result.current[1]()))).toBe(error);
    expect(log).toEqual(['+effect', '-effect']);
  });

  it('the other cleanups run when some throw, and the errors are gathered', () => {
    const other = new Error('other');
    const cleanup = jest.fn();
    const { unmount } = renderHook(() => [fail, cleanup, throwing(other)].forEach((each) => useEffect(() => each)));
    expect(thrownBy(unmount)).toMatchObject({ name: 'AggregateError', errors: [error, other] });
    expect(cleanup).toHaveBeenCalledTimes(1);
  });

  it('an async effect fails when it is cleaned up', () => {
    expect(renderHook(() => useEffect(async () => {})).unmount).toThrow('is not a function');
  });

  it.each([
    [false, 'Rendered more hooks than during the previous render'],
    [true, 'Rendered fewer hooks than expected'],
  ])('a conditional hook fails (first called: %p)', (first, message) => {
    const { rerender } = renderHook((extra) => [useState(), extra && useRef()], { initialProps: first });
    expect(() => rerender(!first)).toThrow(message);
  });

  describe('limits', () => {
    const useClimbing = (to, when) => {
      const [n, set] = useState(0);
      when(() => void (n < to && set(n + 1)));
      return n;
    };

    it.each([
      ['render-phase updates', 25, (update) => update(), 'Too many re-renders'],
      ['nested layout updates', 52, useLayoutEffect, 'Maximum update depth exceeded'],
    ])('%s stop after %d', (_, most, when, message) => {
      expect(renderHook(() => useClimbing(most, when)).result.current).toBe(most);
      expect(() => renderHook(() => useClimbing(most + 1, when))).toThrow(message);
    });

    it('an uncached snapshot is a loop', () => {
      expect(() =>
        renderHook(() =>
          useSyncExternalStore(
            () => () => {},
            () => ({}),
          ),
        ),
      ).toThrow('Maximum update depth exceeded');
    });
  });

  it('use() refuses what is neither a promise nor a context', () => {
    expect(() => renderHook(() => use(1))).toThrow('An unsupported type was passed to use()');
  });

  it('a plain object is not a child', () => {
    expect(() => renderHook(() => {}, { wrapper: () => ({}) })).toThrow('Objects are not valid as a React child');
  });

  it('a hook cannot be called in an effect or a handler', () => {
    expect(() => renderHook(() => useEffect(() => void useRef()))).toThrow('Invalid hook call');
    expect(renderHook(() => () => useState()).result.current).toThrow('Invalid hook call');
  });

  it('a hook cannot be called in a class', () => {
    class Wrapper extends Component {
      render = () => useState()[0];
    }
    expect(() => renderHook(() => {}, { wrapper: Wrapper })).toThrow('Invalid hook call');
  });

  describe('error boundaries', () => {
    function boundary(caught, Fallback = () => null) {
      return class Boundary extends Component {
        state = { failed: false };
        static getDerivedStateFromError = () => ({ failed: true });
        componentDidCatch = caught;
        render = () => (this.state.failed ? <Fallback /> : this.props.children);
      };
    }

    it.each(FAILING)('catch an error in %s', (_, hook) => {
      const caught = jest.fn();
      renderHook(hook, { wrapper: boundary(caught) });
      expect(caught.mock.calls).toEqual([[error, { componentStack: expect.stringContaining('at TestComponent') }]]);
    });

    it("pass on their own fallback's error", () => {
      const other = new Error('other');
      expect(thrownBy(() => renderHook(fail, { wrapper: boundary(() => {}, throwing(other)) }))).toBe(other);
    });

    it('work with componentDidCatch alone', () => {
      const shown = jest.fn(() => null);
      class Legacy extends Component {
        state = {};
        componentDidCatch = (caught) => this.setState({ caught });
        render = () => (this.state.caught ? shown(this.state.caught) : this.props.children);
      }
      renderHook(fail, { wrapper: Legacy });
      expect(shown).toHaveBeenCalledWith(error);
    });
  });
});

// These are about `renderHook`'s own options and result.
onBothRuntimes(({ renderHook }) => {
  it('a render that throws only once is retried, and reported', () => {
    const onRecoverableError = jest.fn();
    const hook = jest.fn(() => 'fine').mockImplementationOnce(fail);
    expect(renderHook(hook, { onRecoverableError }).result.current).toBe('fine');
    expect(onRecoverableError).toHaveBeenCalledTimes(1);
  });

  it('an unmounted hook cannot be rendered again', () => {
    const { unmount, rerender } = renderHook(() => {});
    unmount();
    expect(rerender).toThrow('Cannot update an unmounted root');
  });
});

onBothRuntimes(({ renderHook }) => {
  it('onCaughtError is told the boundary', () => {
    class Boundary extends Component {
      state = {};
      static getDerivedStateFromError = () => ({ failed: true });
      render = () => (this.state.failed ? null : this.props.children);
    }
    const onCaughtError = jest.fn();
    renderHook(fail, { wrapper: Boundary, onCaughtError });
    const [[caught, { errorBoundary }]] = onCaughtError.mock.calls;
    expect([caught, errorBoundary instanceof Boundary]).toEqual([error, true]);
  });
});
