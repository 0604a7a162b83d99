import { noop, optionalModule } from '../../core';
import { realFetchError } from './refusals';
import type { Swap } from './swaps';

// Jest's sandbox has only a copy of `process`, on which nothing is ever emitted.
const outer: typeof globalThis | undefined =
  optionalModule<typeof import('node:vm')>('vm')?.runInThisContext?.('globalThis');

const UNCAUGHT: Record<string, string | undefined> = {
  unhandledRejection: 'A rejection went unhandled',
  uncaughtException: 'A callback threw',
};

/** Takes what nothing catches before any runner hears of it. A listener would not keep theirs from hearing too. */
export function* trapErrors(onError: (error: unknown, how: string) => void): Generator<Swap> {
  if (!outer?.process) return;
  const { process } = outer;
  const emit = process.emit as (...args: unknown[]) => boolean;
  const trap = (event: string, ...args: unknown[]): boolean => {
    const how = UNCAUGHT[event];
    if (how) onError(args[0], how);
    return !!how || event === 'rejectionHandled' || emit.call(process, event, ...args);
  };
  yield [process, 'emit', trap];
}

function isReal(fetch: object): boolean {
  const { name, polyfill, isRedirect } = fetch as Record<string, unknown>;
  return (
    name === 'fetch' &&
    (fetch === outer?.fetch ? /undici|\[native code\]/.test(String(fetch)) : !!(polyfill ?? isRedirect))
  );
}

export function* trapFetch(onFetch: (error: Error) => void): Generator<Swap> {
  const { fetch } = globalThis;
  const refuse = (): Promise<never> => (onFetch(realFetchError()), new Promise(noop));
  if (fetch && !('mock' in fetch) && isReal(fetch)) yield [globalThis, 'fetch', refuse];
  // A spy that calls through, or a reference that a module took earlier, still needs Node's dispatcher. That exists
  // only once fetch has been loaded, and until then there is no open connection either.
  const dispatchers = Object.getOwnPropertySymbols(outer ?? {}).filter((key) =>
    key.description?.startsWith('undici.globalDispatcher'),
  );
  for (const key of dispatchers) yield [outer!, key, { dispatch: refuse }];
  const Socket = optionalModule<typeof import('node:net')>('net')?.Socket;
  function connect(this: { destroy(error: Error): unknown }): unknown {
    void refuse();
    return this.destroy(realFetchError());
  }
  if (Socket) yield [Socket.prototype, 'connect', connect];
}
