// Real bugs in published hooks, and sound hooks. Each `explore` gives what a user would write: it gets the package,
// and returns the arguments of `explore`.
const inputs = ['a', 'b'];

export function casesWith({ later, spy, happen, resetBrowser }, { createElement, useId, useState, useEffect }, load) {
  const search = later(async (query) => `${query}!`);

  const bugs = [
    {
      name: 'react-use',
      buggy: '13.8.0',
      fixed: '13.8.1',
      hook: 'useAsync',
      law: 'order',
      explore: ({ useAsync }) => [(query) => useAsync(() => search(query), [query]), { inputs }],
    },
    {
      name: 'ahooks',
      buggy: '3.9.0',
      fixed: '3.9.1',
      hook: 'useInfiniteScroll',
      law: 'order',
      explore({ useInfiniteScroll }) {
        const page = later(async (query) => ({ list: [query] }));
        return [(query) => useInfiniteScroll(() => page(query), { reloadDeps: [query] }), { inputs }];
      },
    },
    {
      name: 'usehooks-ts',
      buggy: '2.5.1',
      hook: 'useFetch',
      law: 'order',
      explore({ useFetch }) {
        globalThis.fetch = later(async (url) => ({ ok: true, json: async () => `${url}!` }));
        return [(url) => useFetch(url), { inputs }];
      },
    },
    {
      name: 'react-use',
      buggy: '17.2.3',
      fixed: '17.2.4',
      hook: 'useLocalStorage',
      law: 'fresh',
      explore: ({ useLocalStorage }) => [
        (key) => useLocalStorage(key),
        {
          inputs,
          laws: { fresh: true },
          reset: () => inputs.forEach((key) => globalThis.localStorage.setItem(key, `"${key}!"`)),
        },
      ],
    },
    {
      name: 'use-debounce',
      buggy: '2.0.1',
      fixed: '2.0.2',
      hook: 'useDebounce',
      law: 'always',
      explore({ useDebounce }) {
        let shown;
        // What it shows may lag behind the input, but may change only to the input.
        const always = ([value], input) => value === shown || (shown = value) === input;
        return [(text) => useDebounce(text, 100), { inputs, always, reset: () => (shown = undefined) }];
      },
    },
    {
      name: 'react-use',
      buggy: '17.6.1',
      hook: 'useThrottle',
      law: 'strictMode',
      explore: ({ useThrottle }) => [(text) => useThrottle(text, 100), { inputs }],
    },
    {
      name: 'ahooks',
      buggy: '2.10.7',
      fixed: '2.10.8',
      hook: 'useSafeState',
      law: 'strictMode',
      explore: ({ useSafeState }) => [() => useSafeState(0), { actions: { set: ([, set]) => set(1) } }],
    },
    {
      name: 'react-use',
      buggy: '13.8.1',
      fixed: '13.8.2',
      hook: 'useUnmount',
      law: 'staleCallback',
      explore: ({ useUnmount }) => [() => useUnmount(spy()), { inputs }],
    },
    {
      name: 'swr',
      path: '/mutation',
      buggy: '2.0.0',
      fixed: '2.0.1',
      hook: 'useSWRMutation',
      law: 'staleCallback',
      explore: ({ default: useSWRMutation }) => [
        () => useSWRMutation('key', spy('fetcher')),
        { inputs, actions: { trigger: ({ trigger }) => trigger() } },
      ],
    },
    {
      name: 'react-use',
      buggy: '17.6.1',
      hook: 'useLocalStorage',
      law: 'staleClosure',
      explore: ({ useLocalStorage }) => [
        () => useLocalStorage('key', 0),
        { actions: { add: ([, set]) => set((n) => n + 1) }, reset: () => globalThis.localStorage.clear() },
      ],
    },
    {
      name: 'ahooks',
      buggy: '2.9.6',
      fixed: '2.10.0',
      hook: 'useDebounceFn',
      law: 'afterUnmount',
      explore: ({ useDebounceFn }) => [
        () => useDebounceFn(spy(), { wait: 100 }),
        { actions: { run: ({ run }) => run() } },
      ],
    },
    {
      name: 'beautiful-react-hooks',
      buggy: '0.25.2',
      fixed: '0.27.2',
      hook: 'useInterval',
      law: 'afterUnmount',
      explore: ({ useInterval }) => [(delay) => useInterval(spy(), delay), { inputs: [300, 500] }],
    },
    {
      name: 'react-use',
      buggy: '11.0.0',
      fixed: '11.0.2',
      hook: 'useSetState',
      law: 'stable',
      explore: ({ useSetState }) => [
        () => useSetState({}),
        { actions: { set: ([, set]) => set({ n: 1 }) }, laws: { stable: true } },
      ],
    },
    {
      name: 'axios-hooks',
      buggy: '2.4.0',
      fixed: '2.4.1',
      hook: 'useAxios',
      law: 'errors',
      explore({ makeUseAxios }) {
        const request = later(async ({ url }) => ({ status: 200, data: `${url}!` }));
        const useAxios = makeUseAxios({ axios: load('axios').create({ adapter: request }), cache: false });
        return [(url) => useAxios({ url }), { inputs, select: ([{ data, loading }]) => ({ data, loading }) }];
      },
    },
    {
      name: 'ahooks',
      buggy: '3.7.4',
      fixed: '3.7.5',
      hook: 'useCookieState',
      law: 'batched',
      explore: ({ useCookieState }) => [
        () => useCookieState('key'),
        {
          actions: { setA: ([, set]) => set('a'), setB: ([, set]) => set('b') },
          outside: () => globalThis.document.cookie,
          reset: resetBrowser,
          laws: { batched: true },
        },
      ],
    },
    {
      name: 'react-use',
      buggy: '17.2.0',
      fixed: '17.2.1',
      hook: 'useWindowScroll',
      law: 'missedEvent',
      explore: ({ useWindowScroll }) => [
        useWindowScroll,
        { events: { scroll: () => happen('scroll') }, reset: resetBrowser, laws: { missedEvent: true } },
      ],
    },
    {
      name: 'ahooks',
      buggy: '3.3.10',
      fixed: '3.3.12',
      hook: 'useAntdTable',
      law: 'stableData',
      explore({ useAntdTable }) {
        const page = later(async () => ({ list: [], total: 0 }));
        // `params` is new on every render too, in both versions.
        return [() => useAntdTable(page), { select: ({ tableProps }) => ({ tableProps }), laws: { stableData: true } }];
      },
    },
  ];

  const from = (name, version, hooks) =>
    Object.entries(hooks).map(([hook, explore]) => ({ name, version, hook, explore }));
  const deadline = Date.now() + 3_600_000;
  const sound = [
    ...from('react-use', '17.6.1', {
      useCounter: ({ useCounter }) => [
        () => useCounter(0),
        { actions: { inc: ([, { inc }]) => inc(), reset: ([, { reset }]) => reset() } },
      ],
      useToggle: ({ useToggle }) => [() => useToggle(false), { actions: { toggle: ([, toggle]) => toggle() } }],
      usePrevious: ({ usePrevious }) => [usePrevious, { inputs }],
      useMount: ({ useMount }) => [() => useMount(spy()), { inputs }],
      useAsync: ({ useAsync }) => [(query) => useAsync(() => search(query), [query]), { inputs }],
      useInterval: ({ useInterval }) => [(delay) => useInterval(spy(), delay), { inputs: [300, 500] }],
    }),
    ...from('ahooks', '3.9.1', {
      useRequest: ({ useRequest }) => [
        (query) => useRequest(() => search(query), { refreshDeps: [query] }),
        { inputs },
      ],
      useDebounce: ({ useDebounce }) => [(text) => useDebounce(text, { wait: 100 }), { inputs }],
      useThrottle: ({ useThrottle }) => [(text) => useThrottle(text, { wait: 100 }), { inputs }],
      useCountDown: ({ useCountDown }) => [
        (leftTime) => useCountDown({ leftTime, onEnd: spy() }),
        { inputs: [3000, 5000] },
      ],
      'useCountDown, to a date': ({ useCountDown }) => [() => useCountDown({ targetDate: deadline }), { inputs }],
      useLockFn: ({ useLockFn }) => [
        (query) => useLockFn(() => search(query)),
        { inputs, actions: { run: (run) => run() } },
      ],
    }),
    ...from('@tanstack/react-query', '5.108.8', {
      useQuery({ QueryClient, QueryClientProvider, useQuery }) {
        const wrapper = (props) =>
          createElement(QueryClientProvider, { client: useState(() => new QueryClient())[0], ...props });
        return [(query) => useQuery({ queryKey: [query], queryFn: () => search(query) }), { inputs, wrapper }];
      },
    }),
    ...from(undefined, undefined, {
      'a random id': () => [(text) => ({ text, id: useState(Math.random)[0], key: useId() }), { inputs }],
      'a time stamp': () => [
        (query) => {
          const [answer, set] = useState();
          useEffect(() => {
            let isWanted = true;
            search(query).then((text) => isWanted && set({ text, at: Date.now() }));
            return () => void (isWanted = false);
          }, [query]);
          return answer;
        },
        { inputs },
      ],
    }),
  ];
  return { bugs, sound };
}
