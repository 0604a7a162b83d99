// One search in its sandbox, for the public entry and the inner one alike.
import { currentScope, located, noop, track, untrack } from '../core';
import type { Setup } from './play/setup';
import { findHttp2Session } from './sandbox/network';
import { overlappingError } from './sandbox/refusals';
import { Sandbox, Stopped } from './sandbox/sandbox';

let current: Sandbox | undefined;

export async function inSandbox<T>(setup: Setup, work: (sandbox: Sandbox, setup: Setup) => Promise<T>): Promise<T> {
  const { site, steering } = setup;
  if (current && !current.isStopped) throw overlappingError();
  findHttp2Session();
  const scope = currentScope();
  const sandbox = (current = new Sandbox(steering));
  track(sandbox);
  try {
    return await work(sandbox, setup);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    // As with any wait, the rest of a test that has timed out must not run.
    if (scope.isOver) return new Promise(noop);
    throw located(new Error('explore() was stopped by cleanup(). Await it first.'), site);
  } finally {
    untrack(sandbox);
    sandbox.cleanup();
  }
}
