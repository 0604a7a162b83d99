import type { ComponentType, ReactNode } from 'react';

export type { AnyHook } from '../overrides/protocol';

export interface Act {
  <T>(callback: () => PromiseLike<T>): Promise<T>;
  (callback: () => unknown): void;
}

export type Wrapper = ComponentType<{ children: ReactNode }>;

/** Gives what the ref of a host element gets. Undefined leaves the choice to Jooks. */
export type CreateNodeMock = (element: { type: string; props: Record<string, unknown> }) => unknown;

/** What an element's `ref` takes. */
type Ref = { readonly current: unknown } | ((element: never) => unknown) | null;

/** A ref alone gets a `<div>`. */
type Attachment = Ref | { ref: Ref; tag: string };

/** Picks the ref, or the refs, that a component would give to its elements. */
export type Attach<Result> = (result: Result) => Attachment | readonly Attachment[];
