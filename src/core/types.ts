import type { ComponentType, ReactNode } from 'react';

export type { AnyHook } from '../overrides/protocol';

export type Wrapper = ComponentType<{ children: ReactNode }>;

/** Gives what the ref of a host element gets. Undefined leaves the choice to Jooks. */
export type CreateNodeMock = (element: { type: string; props: Record<string, unknown> }) => unknown;
