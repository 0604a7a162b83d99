/** @jest-environment jsdom */
import {
  Activity,
  Children,
  cloneElement,
  Component,
  createContext,
  createRef,
  forwardRef,
  Fragment,
  lazy,
  memo,
  Profiler,
  PureComponent,
  StrictMode,
  Suspense,
  useContext,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useState,
} from 'react';
import { createPortal } from 'react-dom';
import { deferred, useCounter, useLogged } from '../support/helpers';
import { onEveryDriver } from '../support/runtimes';

const Theme = createContext('default');
const useTheme = () => useContext(Theme);

onEveryDriver(({ renderHook, act }) => {
  /** Renders under a wrapper whose state the test can set. */
  function renderControlled(hook, initial, render) {
    let setState;
    function Wrapper({ children }) {
      const [state, set] = useState(initial);
      setState = set;
      return render(state, children);
    }
    const { result } = renderHook(hook, { wrapper: Wrapper });
    return { result, set: (state) => act(() => setState(state)) };
  }

  it.each([
    [
      'a host element',
      (children) => (
        <div>
          text{children}
          {0}
        </div>
      ),
    ],
    ['a portal', (children) => createPortal(children, document.body)],
    ['a fragment', (children) => <>{children}</>],
    ['an iterable', (children) => new Set([cloneElement(Children.only(children), { key: 'only' })])],
    ['nested arrays', (children) => [null, [false, children]]],
    ['a consumer', (children) => <Theme.Consumer>{(theme) => theme === 'dark' && children}</Theme.Consumer>],
  ])('context passes through %s', (_, render) => {
    const wrapper = ({ children }) => <Theme.Provider value="dark">{render(children)}</Theme.Provider>;
    expect(renderHook(useTheme, { wrapper }).result.current).toBe('dark');
  });

  it('the nearest provider wins, and a change reaches through memo', () => {
    const rendered = jest.fn(({ children }) => children);
    const Memo = memo(rendered);
    const { result, set } = renderControlled(useTheme, 'a', (theme, children) => (
      <Theme value="outer">
        <Theme value={theme}>
          <Memo>{children}</Memo>
        </Theme>
      </Theme>
    ));
    set('b');
    expect(result.current).toBe('b');
    expect(rendered).toHaveBeenCalledTimes(1);
  });

  it("memo's comparer decides whether new props render", () => {
    const Memo = memo(
      ({ n, children }) => <Theme value={n}>{children}</Theme>,
      (a, b) => b.n - a.n < 2,
    );
    const { result, set } = renderControlled(useTheme, 0, (n, children) => <Memo n={n}>{children}</Memo>);
    expect([1, 2].map((n) => (set(n), result.current))).toEqual([0, 2]);
  });

  it('forwardRef hands over the ref, and not as a prop', () => {
    const ref = createRef();
    const Handle = memo(
      forwardRef((props, given) => (useImperativeHandle(given, () => Object.keys(props)), props.children)),
    );
    renderHook(() => {}, { wrapper: ({ children }) => <Handle ref={ref}>{children}</Handle> });
    expect(ref.current).toEqual(['children']);
  });

  it('a lazy provider renders once loaded', async () => {
    const module = deferred();
    const Lazy = lazy(() => module.promise);
    const wrapper = ({ children }) => (
      <Suspense>
        <Lazy>{children}</Lazy>
      </Suspense>
    );
    const { result } = await act(async () => renderHook(useTheme, { wrapper }));
    expect(result.current).toBe(null);
    await act(async () => module.resolve({ default: ({ children }) => <Theme value="lazy">{children}</Theme> }));
    expect(result.current).toBe('lazy');
  });

  it('state follows a key when it moves, and is lost with it', () => {
    const { result, set } = renderControlled(useCounter.bind(null, 0), ['main', 'other'], (keys, children) =>
      keys.map((key) => <Fragment key={key}>{key.startsWith('main') && children}</Fragment>),
    );
    act(() => result.current.increment());
    set(['other', 'main']);
    expect(result.current.count).toBe(1);
    set(['other', 'main2']);
    expect(result.current.count).toBe(0);
  });

  it('children mount first, and parents unmount first', () => {
    const log = [];
    const useBoth = (name) =>
      [useLayoutEffect, useEffect].forEach((use, index) => useLogged(use, log, name + index, []));
    renderHook(() => useBoth('hook'), { wrapper: ({ children }) => (useBoth('wrapper'), children) }).unmount();
    expect(log.join(' ')).toBe('+hook0 +wrapper0 +hook1 +wrapper1 -wrapper0 -hook0 -wrapper1 -hook1');
  });

  it('Profiler reports each commit', () => {
    const onRender = jest.fn();
    const wrapper = ({ children }) => (
      <Profiler id="p" onRender={onRender}>
        {children}
      </Profiler>
    );
    const { result } = renderHook(
      () => {
        const counter = useCounter();
        useLayoutEffect(() => void (counter.count === 1 && counter.increment()));
        return counter;
      },
      { wrapper },
    );
    act(() => result.current.increment());
    expect(onRender.mock.calls.map((call) => call.slice(0, 2).join())).toEqual([
      'p,mount',
      'p,update',
      'p,nested-update',
    ]);
  });

  it('a hidden Activity keeps state and switches off effects', () => {
    const log = [];
    const { result, set } = renderControlled(
      () => (useLogged(useEffect, log, 'effect', []), useCounter()),
      'visible',
      (mode, children) => <Activity mode={mode}>{children}</Activity>,
    );
    set('hidden');
    act(() => result.current.increment());
    expect(log).toEqual(['+effect', '-effect']);
    set('visible');
    expect([result.current.count, log.at(-1)]).toEqual([1, '+effect']);
  });

  describe('StrictMode', () => {
    it.each([
      ['as an option', { reactStrictMode: true }, ['+effect', '-effect', '+effect']],
      ['as the wrapper', { wrapper: StrictMode }, ['+effect', '-effect', '+effect']],
      ['inside the wrapper', { wrapper: ({ children }) => <StrictMode>{children}</StrictMode> }, ['+effect']],
    ])('%s', (_, options, expected) => {
      const log = [];
      const init = jest.fn();
      const hook = jest.fn(() => (useState(init), useLogged(useEffect, log, 'effect', [])));
      renderHook(hook, options);
      expect([log, hook.mock.calls.length, init.mock.calls.length]).toEqual([expected, 2, 2]);
    });
  });

  describe('classes', () => {
    function logging(log, methods) {
      class Logging extends Component {
        state = { n: 0 };
        render() {
          log.push('render');
          return this.props.children;
        }
      }
      for (const name of methods)
        Logging.prototype[name] = () => (log.push(name), name.startsWith('component') ? undefined : 1);
      return Logging;
    }

    it.each([
      [
        'componentDidMount shouldComponentUpdate getSnapshotBeforeUpdate componentDidUpdate componentWillUnmount',
        'render componentDidMount shouldComponentUpdate render getSnapshotBeforeUpdate componentDidUpdate componentWillUnmount',
      ],
      [
        'UNSAFE_componentWillMount UNSAFE_componentWillReceiveProps UNSAFE_componentWillUpdate',
        'UNSAFE_componentWillMount render UNSAFE_componentWillReceiveProps UNSAFE_componentWillUpdate render',
      ],
    ])('call %s in order', (methods, expected) => {
      const log = [];
      const { rerender, unmount } = renderHook(() => {}, { wrapper: logging(log, methods.split(' ')) });
      rerender();
      unmount();
      expect(log.join(' ')).toBe(expected);
    });

    it('merge state, derive it, and use contextType and defaultProps', () => {
      const ref = createRef();
      const done = jest.fn();
      class Provider extends PureComponent {
        static contextType = Theme;
        static defaultProps = { suffix: '!' };
        static getDerivedStateFromProps = (_, { n }) => ({ double: n * 2 });
        state = { n: 1, kept: 'k' };
        render() {
          const { double, kept } = this.state;
          return <Theme value={this.context + double + kept + this.props.suffix}>{this.props.children}</Theme>;
        }
      }
      const { result, set } = renderControlled(useTheme, 'a', (theme, children) => (
        <Theme value={theme}>
          <Provider ref={ref}>{children}</Provider>
        </Theme>
      ));
      act(() => ref.current.setState(({ n }) => ({ n: n + 1 }), done));
      set('b');
      expect(result.current).toBe('b4k!');
      expect(done).toHaveBeenCalledTimes(1);
    });

    it('forceUpdate overrides shouldComponentUpdate', () => {
      const log = [];
      const ref = createRef();
      const Frozen = logging(log, []);
      Frozen.prototype.shouldComponentUpdate = () => false;
      renderHook(() => {}, { wrapper: (props) => <Frozen ref={ref} {...props} /> });
      act(() => ref.current.setState({ n: 1 }));
      expect([log.length, ref.current.state]).toEqual([1, { n: 1 }]);
      act(() => ref.current.forceUpdate());
      expect(log.length).toBe(2);
    });
  });
});
