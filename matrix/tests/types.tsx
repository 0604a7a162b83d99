// Compiled, never run.
import init, { act as actOnJooks, Jooks, SUSPENDED, type JooksOptions } from 'jooks';
import { explore, later, spy, type ExploreError } from 'jooks/explore';
import { createHookOverridesProvider, createHookshelf, overridableHook } from 'jooks/overrides';
import { createTestProxy } from 'jooks/proxy';
import { renderHook as renderLegacy, type RenderHookResult } from 'jooks/react-hooks';
import { renderHook as renderOnServer } from 'jooks/react-hooks/server';
import { act, getConfig, renderHook, renderHookAsync, waitFor } from 'jooks/testing-library';
import type * as Library from 'jooks/testing-library/pure';
import * as Async from 'jooks/testing-library/async';
import { createContext, type ReactNode } from 'react';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Equal<Actual, Expected> extends true ? [] : [never]): void;
};

declare function useFirst<Item>(items: Item[]): Item;
declare function useParsed(text: string): number;
declare function useParsed(text: null): null;
declare function useCount(options?: { step?: number }): { count: number };
declare function Provider(props: { children: ReactNode }): ReactNode;

export async function jooks(options: JooksOptions) {
  typeOf(init(useFirst).run(['a'])).is<string>();
  typeOf(init(useParsed).run('1')).is<number>();
  typeOf(init(useParsed, options).run(null)).is<null>();
  const counter = new Jooks(useCount, { wrapper: Provider });
  typeOf(await counter.mount()).is<{ count: number }>();
  typeOf(counter.history).is<Array<{ count: number }>>();
  typeOf(await init(async () => 1).wait()).is<undefined>();
  await counter.waitFor(({ count }) => count > 0);
  typeOf(await init(useParsed, { live: true }).until((): string | null | undefined => 'text')).is<string>();
  typeOf(await counter.until(async ({ count }) => count || undefined)).is<number>();
  typeOf(await counter.until((result) => !result.count && result)).is<{ count: number }>();
  typeOf(await counter.until(({ count }) => count && String(count) && [count])).is<number[]>();
  const user = init((id: number, _tab?: string) => id);
  typeOf(await user.mount({ args: [7], ms: 5 })).is<number>();
  typeOf(await actOnJooks(async () => 1)).is<number>();
  // @ts-expect-error a wrong argument
  await user.mount({ args: ['ada'] });
  // @ts-expect-error a missing argument
  await user.mount({ args: [] });
  typeOf(counter.isSuspended).is<boolean>();
  typeOf<typeof SUSPENDED>(SUSPENDED).is<typeof SUSPENDED>();
  // @ts-expect-error a wrong argument
  counter.run('fast');
  // @ts-expect-error a wrong value for the context
  counter.setContext(createContext(0), 'text');
  // @ts-expect-error an unknown option
  init(useCount, { strict: true });
}

export async function dropIns() {
  const { result, rerender } = renderHook(useCount, { initialProps: {}, wrapper: Provider });
  rerender({ step: 2 });
  typeOf(result.current).is<{ count: number }>();
  renderHook(({ a, b }: { a: number; b?: string }) => a + (b ?? ''), { initialProps: { a: 1 } }).rerender({
    a: 1,
    b: 'later',
  });
  typeOf(renderHook(({ id }) => id, { initialProps: { id: 1 } }).result.current).is<number>();
  typeOf(await act(async () => 1)).is<number>();
  typeOf(await waitFor(() => 'text')).is<string>();

  const legacy: RenderHookResult<{ id: number }, number> = renderLegacy(({ id }) => id, {
    initialProps: { id: 1 },
    wrapper: ({ id, children }) => <p key={id}>{children}</p>,
  });
  typeOf(legacy.result.all).is<Array<number | Error>>();
  renderLegacy(useCount, { initialProps: {}, wrapper: Provider }).rerender({ step: 2 });
  renderLegacy(() => useCount(), { wrapper: ({ children }) => <p>{children}</p> });
  renderOnServer(() => useCount(), { wrapper: Provider }).hydrate();
  typeOf(createTestProxy(useFirst)[0]([true as boolean])).is<boolean>();
}

export async function originals(container: HTMLElement) {
  const options: Library.RenderHookOptions<undefined, object, HTMLElement> = {
    container,
    legacyRoot: true,
    wrapper: null,
  };
  const rendered: Library.RenderHookResult<{ count: number }, undefined> = renderHook(useCount, options);
  rendered.act(() => {});
  const handMade: Library.RenderHookResult<number, void> = { result: { current: 1 }, rerender() {}, unmount() {} };
  await waitFor(() => handMade, { container, timeout: getConfig().asyncUtilTimeout });
  typeOf((await renderHookAsync(useCount)).rerenderAsync({ step: 1 })).is<Promise<void>>();
  typeOf((await Async.renderHook(useCount)).rerender({ step: 1 })).is<Promise<void>>();
  typeOf(Async.act(() => 1)).is<Promise<number>>();
  // @ts-expect-error there is no markup
  void Async.render;
}

export async function exploring(error: ExploreError) {
  const search = later(async (query: string, page?: number) => [query, page] as const);
  typeOf(search).is<(query: string, page?: number) => Promise<readonly [string, number | undefined]>>();
  const { complete } = await explore((step) => (typeOf(step).is<number>(), useCount({ step })), {
    inputs: [1, 2],
    actions: { read: (result) => typeOf(result).is<{ count: number }>() },
    select: ({ count }) => count,
    always: ({ count }, step) => count % step === 0,
  });
  const useBox = () => ({
    ref: { current: null as HTMLDivElement | null },
    measure: (_: HTMLElement | null) => {},
    width: 0,
  });
  await explore(useBox, {
    attach: ({ ref, measure }) => [ref, measure],
    events: { resize: () => true },
    outside: () => document.cookie,
    laws: { batched: true, missedEvent: true, hydration: true, stableData: true },
  });
  init(useBox, { attach: ({ ref, measure }) => [{ ref, tag: 'input' }, measure] });
  typeOf(init(useBox, { attach: (result) => result.ref }).current.width).is<number>();
  // @ts-expect-error not a ref
  init(useBox, { attach: (result) => result.width });
  // @ts-expect-error an event is given no result
  await explore(useBox, { events: { resize: (result: number) => result } });
  const onChange: (value: string) => void = spy('onChange');
  // @ts-expect-error an unknown law
  await explore(useCount, { laws: { ordr: false } });
  // @ts-expect-error inputs of the wrong type
  await explore((text: string) => useParsed(text), { inputs: [1] });
  return [complete, onChange, error.findings[0]?.steps];
}

export function overrides() {
  const useOverridable = overridableHook(useCount);
  typeOf(overridableHook(useFirst)(['a'])).is<string>();
  const Overrides = createHookOverridesProvider(
    { useOverridable },
    { defaults: { useOverridable: () => ({ count: 1 }) } },
  );
  const [HooksProvider, hooks] = createHookshelf({ useCount });
  typeOf(hooks.useCount()).is<{ count: number }>();
  init(useOverridable, { wrapper: Overrides }).override(useOverridable, (options) => ({ count: options?.step ?? 0 }));
  // @ts-expect-error a fake of the wrong type
  init(useOverridable).override(useOverridable, () => 'text');
  // @ts-expect-error a default of the wrong type
  createHookOverridesProvider({ useOverridable }, { defaults: { useOverridable: () => 1 } });
  return [
    <Overrides useOverridable={() => ({ count: 2 })} help />,
    // @ts-expect-error a fake of the wrong type
    <Overrides useOverridable={() => ({ count: 'two' })} />,
    // @ts-expect-error a fake of the wrong type
    <HooksProvider hooks={{ useCount: () => null }} />,
  ];
}
