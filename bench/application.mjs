// A suite like an application's: TypeScript, Redux and TanStack Query providers, a mocked request and debounces.
import { earlier } from './earlier.mjs';
import { createProject } from './project.mjs';
import { interleave, printTable } from './statistics.mjs';
import { againstFloor, runSuite, TEST_RENDERER, writeSuite } from './suites.mjs';

const ROUNDS = 5;
const FILES = 10;
const COPIES_OF_EACH_TEST = 2;

const APPLICATION = `
  import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
  import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
  import { useEffect, useState, type ReactNode } from 'react';
  import { Provider, useDispatch, useSelector } from 'react-redux';

  const cart = createSlice({
    name: 'cart',
    initialState: { items: [] as string[] },
    reducers: { add: (state, { payload }: PayloadAction<string>) => void state.items.push(payload) },
  });

  export function createWrapper() {
    const store = configureStore({ reducer: cart.reducer });
    const client = new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: Infinity } } });
    return ({ children }: { children: ReactNode }) => (
      <Provider store={store}><QueryClientProvider client={client}>{children}</QueryClientProvider></Provider>
    );
  }

  export function useCart() {
    const dispatch = useDispatch();
    const size = useSelector((state: { items: string[] }) => state.items.length);
    return { size, add: (item: string) => void dispatch(cart.actions.add(item)) };
  }

  export function useUser(id: number) {
    const queryFn = async (): Promise<{ name: string }> => (await fetch('/users/' + id)).json();
    return useQuery({ queryKey: ['user', id], queryFn }).data?.name;
  }

  export function useDebounced(text: string) {
    const [settled, setSettled] = useState(text);
    useEffect(() => {
      const timer = setTimeout(() => setSettled(text), 300);
      return () => clearTimeout(timer);
    }, [text]);
    return settled;
  }`;

const RENDER_HOOK = {
  store: `const { result } = renderHook(useCart, { wrapper }); act(() => result.current.add('tea')); expect(result.current.size).toBe(1);`,
  request: `const { result } = renderHook(() => useUser(7), { wrapper }); await waitFor(() => expect(result.current).toBe('Ada'));`,
  debounce: `const { result, rerender } = renderHook(useDebounced, { wrapper, initialProps: 'a' });
    rerender('b'); act(() => void runner.advanceTimersByTime(300)); expect(result.current).toBe('b');`,
};
const from = (name) => ({ head: `import { act, renderHook, waitFor } from '${name}';`, ...RENDER_HOOK });

const CONTENDERS = {
  floor: {
    head: '',
    store: 'expect([useCart, wrapper]).toHaveLength(2);',
    request: "expect(await (await fetch('/users/7')).json()).toEqual({ name: 'Ada' });",
    debounce: 'runner.advanceTimersByTime(300); expect([useUser, useDebounced]).toHaveLength(2);',
  },
  'jooks, live': {
    head: "import init from 'jooks';",
    store: `const jooks = init(useCart, { live: true, wrapper }); jooks.run().add('tea'); expect(jooks.current.size).toBe(1);`,
    request: `expect(await init(() => useUser(7), { live: true, wrapper }).until((name) => name)).toBe('Ada');`,
    debounce: `const jooks = init(useDebounced, { live: true, wrapper }); jooks.run('a'); jooks.run('b'); expect(await jooks.wait(300)).toBe('b');`,
  },
  'jooks/testing-library': from('jooks/testing-library'),
  ...(earlier && { [`${earlier.name}/testing-library`]: from('jooks-earlier/testing-library') }),
  'react-test-renderer': { ...RENDER_HOOK, head: TEST_RENDERER },
  '@testing-library/react': { ...from('@testing-library/react'), needsDom: true },
};

const project = createProject([
  ...['react', 'react-dom', 'react-redux', '@reduxjs/toolkit', '@tanstack/react-query', 'typescript', 'jsdom'],
  ...['jest', 'ts-jest', 'jest-environment-jsdom', 'vitest@4.1.12'],
  ...['react-test-renderer', '@testing-library/react', '@testing-library/dom'],
]);

function write(runner, environment, name) {
  const { head, store, request, debounce } = CONTENDERS[name];
  const tests = `
    it('adds to the cart', () => { ${store} });
    it('loads a user', async () => { ${request} });
    it('debounces', async () => { runner.useFakeTimers(); ${debounce} });`;
  const text = `${head}
    import { createWrapper, useCart, useDebounced, useUser } from './application';
    const runner = ${runner === 'Jest' ? 'jest' : 'vi'};
    let wrapper: ReturnType<typeof createWrapper>;
    beforeEach(() => {
      runner.useRealTimers();
      wrapper = createWrapper();
      globalThis.fetch = runner.fn(async () => ({ json: async () => ({ name: 'Ada' }) }));
    });
    ${tests.repeat(COPIES_OF_EACH_TEST)}`;
  const compilerOptions = {
    jsx: 'react-jsx',
    target: 'es2022',
    module: 'commonjs',
    isolatedModules: true,
    rootDir: '.',
  };
  return writeSuite(project, `${runner} ${environment} ${name}`, {
    'application.tsx': APPLICATION,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'jest.config.json': JSON.stringify({ testEnvironment: environment, preset: 'ts-jest' }),
    'vitest.config.mjs': `export default { test: { globals: true, environment: '${environment}' } };`,
    ...Object.fromEntries(Array.from({ length: FILES }, (_, n) => [`${n}.test.ts`, text])),
  });
}

const rows = [];
for (const runner of ['Jest', 'Vitest']) {
  for (const environment of ['node', 'jsdom']) {
    const names = Object.keys(CONTENDERS).filter((name) => environment === 'jsdom' || !CONTENDERS[name].needsDom);
    const folders = Object.fromEntries(names.map((name) => [name, write(runner, environment, name)]));
    const run = (name) => runSuite(folders[name], runner, FILES * COPIES_OF_EACH_TEST * 3);
    interleave(names, 1, run);
    const samples = interleave(names, ROUNDS, run);
    rows.push(
      ...names.map((name) => [`${runner}, ${environment}`, name, ...againstFloor(samples, name, 'seconds', 2)]),
    );
  }
}
printTable(`An application's suite, ${ROUNDS} rounds`, ['Runner', 'Tool', 'Seconds', '× floor'], rows);
