import type { Quirks } from '../plan/plan';

export const swr: Quirks = {
  // It drops a request that comes within two seconds of the same one.
  horizon: 2500,
  // `mutate` throws once its cache's provider has unmounted. In a story that goes with the hook, and in an application it stays.
  throwingWithoutWrapper: ['swr'],
};
