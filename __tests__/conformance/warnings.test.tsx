/** @jest-environment jsdom */
// React says some things once only, so each case gets its own copy of everything.
import { throwing } from '../support/helpers';

const noop = () => {};
const DRIVERS = {
  React: () => require('@testing-library/react/pure'),
  'the drop-in': () => require('jooks/testing-library/pure'),
  'a live Jooks': () => fromJooks(true),
};

function fromJooks(live) {
  const { Jooks, cleanup } = require('jooks');
  function renderHook(hook, { initialProps, wrapper }) {
    const jooks = new Jooks(hook, { live, wrapper });
    jooks.run(initialProps);
    return { rerender: (props) => jooks.run(props), result: jooks };
  }
  return { renderHook, cleanup, act: require('jooks/testing-library/pure').act };
}

/** A wrapper that calls no hook in every other render, starting with the first. */
function behindEarlyReturn({ createElement }, useHooks) {
  let renders = 0;
  const Title = ({ title }) => (title ? void useHooks() : null);
  return [noop, ({ children }) => [createElement(Title, { key: 'title', title: renders++ % 2 }), children]];
}

// Each is given React and react-dom, and gives a hook. That is rendered with 0 and 1, and then its result is called.
const MISTAKES = {
  'updating the provider while rendering'({ createContext, createElement, useContext, useState }) {
    const Set = createContext();
    const wrapper = ({ children }) => createElement(Set, { value: useState(0)[1] }, children);
    return [(n) => void useContext(Set)(n), wrapper];
  },
  'an effect behind an early return': (R) => behindEarlyReturn(R, () => R.useEffect(noop)),
  'addTransitionType outside any action': (R) => () => () => R.addTransitionType('next'),
  'a dependency list that grows': (R) => (n) => R.useEffect(noop, n ? [1, 2] : [1]),
  "a memo's list that shrinks": (R) => (n) => void R.useMemo(noop, n ? [] : [1]),
  'a dependency list that appears': (R) => (n) => void R.useCallback(noop, n ? [] : undefined),
  'dependencies that are no array': (R) => () => R.useEffect(noop, 'a'),
  'flushSync in a layout effect': (R, dom) => () => R.useLayoutEffect(() => dom.flushSync(noop), []),
  'flushSync in an effect': (R, dom) => () => R.useEffect(() => dom.flushSync(noop), []),
  'a useContext that appears':
    (R, _, Context = R.createContext()) =>
    (n) =>
      void (n && R.useContext(Context)),
  'a useContext that goes':
    (R, _, Context = R.createContext()) =>
    (n) =>
      void (n || R.useContext(Context)),
  'a conditional useDebugValue': (R) => (n) => void [n && R.useDebugValue(1), R.useState()],
  'a hook inside useMemo':
    (R, _, Context = R.createContext()) =>
    () =>
      R.useMemo(() => R.useContext(Context), []),
  'an async effect': (R) => () => R.useEffect(async () => {}, []),
  'a callback for a setter': (R) => () => R.useState(0)[1].bind(null, 1, noop),
  'an update in an insertion effect': (R) => () => R.useInsertionEffect(R.useState(0)[1].bind(null, 1), []),
  'a handle for what is no ref': (R) => () => R.useImperativeHandle({}, noop, []),
  'a chain of 60 effects':
    (R) =>
    (_, [n, set] = R.useState(0)) =>
      R.useEffect(() => void (n < 60 && set(n + 1))),
  'an uncached snapshot':
    (R, _, values = [1, 2]) =>
    () =>
      void R.useSyncExternalStore(
        () => noop,
        () => values.pop(),
      ),
  'an optimistic value outside a transition': (R) => () => R.useOptimistic(0)[1].bind(null, 1),
  'an async action outside a transition': (R) => () => R.useActionState(async () => 1, 0)[1],
  'a transition during a render':
    (R, _, once = [1]) =>
    (n, [, start] = R.useTransition()) =>
      void (n && once.pop() && start(noop)),
  useFormState: (_, dom) => () => void dom.useFormState(noop, 0),
  'use in a try block': (R) => () => {
    try {
      R.use(new Promise(noop));
    } catch {
      // The mistake.
    }
  },
  'an uncached promise': (R) => [
    () => R.use(Object.assign(Promise.resolve(), { status: 'fulfilled' })),
    (props) => R.createElement(R.StrictMode, props),
  ],
  'an update before the mount'({ createElement, Suspense, use, useState }) {
    const never = new Promise(noop);
    let set;
    const Late = () => use(((set = useState(0)[1]), never));
    return [() => () => set(1), ({ children }) => [children, createElement(Suspense, { key: 1 }, createElement(Late))]];
  },
  'an error that a boundary catches'({ Component, createElement }) {
    class Boundary extends Component {
      state = {};
      static getDerivedStateFromError = (error) => ({ error });
      render = () => (this.state.error ? null : this.props.children);
    }
    const Broken = throwing(new Error('100%s'));
    return [
      noop,
      ({ children }) => createElement('p', null, children, createElement(Boundary, null, createElement(Broken))),
    ];
  },
};

const SOUND = {
  'state behind an early return': (R) => behindEarlyReturn(R, () => R.useState()),
  "addTransitionType after an await in useTransition's action"(R) {
    return () => R.useTransition()[1].bind(null, async () => R.addTransitionType(await 'next'));
  },
  "addTransitionType after an await in useActionState's action"(R) {
    return () => {
      const [, dispatch] = R.useActionState(async () => R.addTransitionType(await 'next'));
      return () => R.startTransition(dispatch);
    };
  },
  'a dependency list that goes': (R) => (n) => R.useEffect(noop, n ? undefined : []),
  'a conditional use':
    (R, _, Context = R.createContext()) =>
    (n) =>
      void (n && R.use(Context)),
  'updating itself while rendering':
    (R) =>
    (n, [last, set] = R.useState(0)) =>
      void (last !== n && set(n)),
  'flushSync in a handler':
    (R, dom) =>
    (_, [, set] = R.useState(0)) =>
    () =>
      dom.flushSync(() => set(1)),
  'a chain of 45 effects':
    (R) =>
    (_, [n, set] = R.useState(0)) =>
      R.useEffect(() => void (n < 45 && set(n + 1))),
  'an optimistic value in a transition':
    (R) =>
    (_, [, set] = R.useOptimistic(0)) =>
    () =>
      R.startTransition(() => set(1)),
};

async function logsOf(loadDriver, make, times = 1) {
  jest.resetModules();
  const made = make(require('react'), require('react-dom'));
  const [hook, wrapper] = [made].flat();
  const { renderHook, act, cleanup } = loadDriver();
  const error = jest.spyOn(console, 'error').mockImplementation();
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  for (let time = 0; time < times; time++) {
    let rendered;
    await act(async () => void (rendered = renderHook(hook, { initialProps: 0, wrapper })));
    await act(async () => void rendered.rerender(1));
    const { current } = rendered.result;
    if (typeof current === 'function') await act(async () => void current());
    try {
      cleanup();
    } catch (thrown) {
      // An async effect's promise is called as its cleanup.
      expect(thrown.message).toContain('not a function');
    }
  }
  const logs = error.mock.calls.filter(([text]) => !/unique "key"/.test(text));
  error.mockRestore();
  return logs;
}

describe.each(Object.keys(DRIVERS))('on %s', (driver) => {
  it.each(Object.keys(MISTAKES))('%s is logged', async (name) => {
    expect(await logsOf(DRIVERS[driver], MISTAKES[name])).not.toEqual([]);
  });

  it.each(Object.keys(SOUND))('%s is not', async (name) =>
    expect(await logsOf(DRIVERS[driver], SOUND[name])).toEqual([]),
  );

  it.each([
    ['a useContext that appears', 1],
    ['updating the provider while rendering', 1],
    ['a dependency list that grows', 2],
  ])('%s, made twice, is logged %i times', async (name, count) => {
    expect(await logsOf(DRIVERS[driver], MISTAKES[name], 2)).toHaveLength(count);
  });
});

it.each(['a dependency list that grows', 'an error that a boundary catches'])(
  'the stepped pace is silent on %s',
  async (name) => {
    expect(await logsOf(() => fromJooks(false), MISTAKES[name])).toEqual([]);
  },
);
