import type { ComponentType, ReactNode } from 'react';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only constraint that every function meets
export type AnyHook = (...args: any[]) => any;

export type Wrapper = ComponentType<{ children: ReactNode }>;

/** Gives what the ref of a host element gets. Undefined leaves the choice to Jooks. */
export type CreateNodeMock = (element: { type: string; props: Record<string, unknown> }) => unknown;
