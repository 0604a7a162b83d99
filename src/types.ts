import type { ComponentType, ReactNode } from 'react';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only constraint that every function meets
export type AnyHook = (...args: any[]) => any;

export type Wrapper = ComponentType<{ children: ReactNode }>;
