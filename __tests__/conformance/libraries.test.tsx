/** @jest-environment jsdom */
import '../support/text-encoding';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { QueryClient, QueryClientProvider, useMutation, useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { atom, Provider as JotaiProvider, useAtom, useAtomValue } from 'jotai';
import { Suspense } from 'react';
import { FormProvider, useController, useFieldArray, useForm, useFormContext } from 'react-hook-form';
import { Provider as ReduxProvider, useDispatch, useSelector } from 'react-redux';
import {
  createMemoryRouter,
  MemoryRouter,
  Route,
  RouterProvider,
  Routes,
  useLoaderData,
  useNavigate,
  useParams,
  useSearchParams,
} from 'react-router';
import useSWR, { SWRConfig } from 'swr';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { onEveryDriver } from '../support/runtimes';

onEveryDriver(({ renderHook, act, waitFor }) => {
  it('react-redux renders only when the selection changes', () => {
    const { reducer, actions } = createSlice({
      name: 'counts',
      initialState: { a: 0, b: 0 },
      reducers: { add: (state, { payload }) => void state[payload]++ },
    });
    const store = configureStore({ reducer });
    const hook = jest.fn(() => [useSelector((state) => state.a), useDispatch()]);
    const { result } = renderHook(hook, { wrapper: (props) => <ReduxProvider store={store} {...props} /> });
    for (const key of 'ab') act(() => void result.current[1](actions.add(key)));
    expect([result.current[0], hook.mock.calls.length]).toEqual([1, 2]);
  });

  describe('@tanstack/react-query', () => {
    let client;
    const wrapper = ({ children }) => (
      <QueryClientProvider client={client}>
        <Suspense>{children}</Suspense>
      </QueryClientProvider>
    );
    beforeEach(
      () =>
        (client = new QueryClient({
          defaultOptions: { queries: { retry: false, gcTime: Infinity }, mutations: { gcTime: Infinity } },
        })),
    );

    it('loads, and loads again after a mutation', async () => {
      let saved = 'first';
      const { result } = renderHook(
        () => ({
          data: useQuery({ queryKey: ['name'], queryFn: async () => saved }).data,
          save: useMutation({ mutationFn: async (name) => (saved = name), onSuccess: () => client.invalidateQueries() })
            .mutate,
        }),
        { wrapper },
      );
      expect(result.current.data).toBeUndefined();
      await waitFor(() => expect(result.current.data).toBe('first'));
      act(() => result.current.save('second'));
      await waitFor(() => expect(result.current.data).toBe('second'));
    });

    it('suspends', async () => {
      const hook = () => useSuspenseQuery({ queryKey: ['n'], queryFn: async () => 7 }).data;
      const { result } = await act(async () => renderHook(hook, { wrapper }));
      await waitFor(() => expect(result.current).toBe(7));
    });
  });

  it('swr loads and mutates', async () => {
    const config = { provider: () => new Map(), fetcher: async (key) => `${key}!`, dedupingInterval: 0 };
    const wrapper = (props) => <SWRConfig value={config} {...props} />;
    const { result } = renderHook(() => ({ ...useSWR('user') }), { wrapper });
    expect(result.current.isLoading).toBe(true);
    await waitFor(() => expect(result.current.data).toBe('user!'));
    await act(() => result.current.mutate('local', { revalidate: false }));
    expect(result.current.data).toBe('local');
  });

  it('zustand keeps a shallow selection stable', () => {
    const useStore = create(() => ({ a: 0, b: 0 }));
    const { result } = renderHook(() => useStore(useShallow(({ a }) => ({ a }))));
    const first = result.current;
    act(() => useStore.setState({ b: 1 }));
    expect(result.current).toBe(first);
    act(() => useStore.setState({ a: 1 }));
    expect(result.current).toEqual({ a: 1 });
  });

  it('jotai derives an async atom', async () => {
    const count = atom(1);
    const double = atom(async (get) => get(count) * 2);
    const wrapper = ({ children }) => (
      <JotaiProvider>
        <Suspense>{children}</Suspense>
      </JotaiProvider>
    );
    const { result } = await act(async () => renderHook(() => [useAtomValue(double), useAtom(count)[1]], { wrapper }));
    expect(result.current[0]).toBe(2);
    await act(async () => result.current[1](5));
    expect(result.current[0]).toBe(10);
  });

  it('react-hook-form validates and submits', async () => {
    const wrapper = (props) => <FormProvider {...useForm({ defaultValues: { name: '', tags: [] } })} {...props} />;
    const { result } = renderHook(
      () => {
        const { field, fieldState } = useController({ name: 'name', rules: { required: 'Needed' } });
        return { field, error: fieldState.error, tags: useFieldArray({ name: 'tags' }), form: useFormContext() };
      },
      { wrapper },
    );
    const onValid = jest.fn();
    await act(() => result.current.form.handleSubmit(onValid)());
    expect(result.current.error.message).toBe('Needed');
    await act(async () => (result.current.field.onChange('Ada'), result.current.tags.append({ text: 'x' })));
    await act(() => result.current.form.handleSubmit(onValid)());
    expect(onValid.mock.calls.map(([values]) => values)).toEqual([{ name: 'Ada', tags: [{ text: 'x' }] }]);
  });

  it('react-router navigates', async () => {
    const wrapper = ({ children }) => (
      <MemoryRouter initialEntries={['/users/1']}>
        <Routes>
          <Route path="/users/:id" element={children} />
        </Routes>
      </MemoryRouter>
    );
    const { result } = renderHook(() => [useParams().id, useSearchParams()[0].get('tab'), useNavigate()], { wrapper });
    await act(async () => result.current[2]('/users/2?tab=posts'));
    expect(result.current.slice(0, 2)).toEqual(['2', 'posts']);
  });

  it("react-router's data router provides what it loaded", () => {
    const hydrationData = { loaderData: { home: 'loaded' } };
    const wrapper = ({ children }) => (
      <RouterProvider
        router={createMemoryRouter([{ id: 'home', path: '/', loader() {}, element: children }], { hydrationData })}
      />
    );
    expect(renderHook(useLoaderData, { wrapper }).result.current).toBe('loaded');
  });
});
