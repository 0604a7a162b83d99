import type { ComponentType, ReactNode } from 'react';

export type { AnyHook } from '../overrides/protocol';

export type Wrapper = ComponentType<{ children: ReactNode }>;

/** Gives what the ref of a host element gets. Undefined leaves the choice to Jooks. */
export type CreateNodeMock = (element: { type: string; props: Record<string, unknown> }) => unknown;

/** What an element's `ref` takes. */
type Ref = { readonly current: unknown } | ((element: never) => unknown) | null;

/** Picks the ref, or the refs, that a component would give to its elements. */
export type Attach<Result> = (result: Result) => Ref | readonly Ref[];
