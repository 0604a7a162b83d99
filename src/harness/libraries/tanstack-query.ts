import type { FunctionShape } from '../reading/shapes';

/**
 * Whether it is a query's own `refetch` or next page, which a hook only hands on. Out of turn, the first ignores `enabled`
 * and the others are dropped, so a story with them would judge the library.
 */
export const isQuerysMethod = (name: string, { parameters: [options] }: FunctionShape): boolean =>
  /^(refetch|fetchNextPage|fetchPreviousPage)$/.test(name) && options?.package?.() === '@tanstack/query-core';
