import { nextTurn } from '../../env/tasks';
import { isThenable } from '../../env/values';
import { findReactAct, setActEnvironment } from '../../react/act';
import { requireFunction } from '../model/errors';
import { currentScope, runningTests } from './lifecycle';
import {
  activity,
  acts,
  countOpenActs,
  flushAll,
  flushLater,
  flushOnce,
  isActing,
  noteYield,
  prune,
  throwPendingErrors,
} from './scheduler';

/** What a synchronous `act` returns. Its work is done; awaiting it also follows the promises it started. */
export class Finished<T> implements PromiseLike<T> {
  readonly #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): PromiseLike<A | B> {
    return (act(async () => this.#value) as PromiseLike<T>).then(onValue, onError);
  }
}

/** Runs `callback`, holding back updates, then renders them and fires their effects. */
export function act(callback: () => unknown): PromiseLike<unknown> {
  requireFunction('act', callback, 'act(() => { … })');
  const reactAct = findReactAct();
  const isOutermost = !isActing();
  if (!reactAct) return actOnHooks(callback, isOutermost);

  // Real components in the same test must be flushed too.
  const restore = setActEnvironment(true);
  let done: PromiseLike<unknown> | undefined;
  let failure: { error: unknown } | undefined;
  try {
    const flushed = reactAct(() => {
      try {
        done = actOnHooks(callback, isOutermost);
      } catch (error) {
        // React's `act` does not close its scope if the callback throws.
        failure = { error };
      }
      return done instanceof Finished ? undefined : done?.then(undefined, (error) => void (failure = { error }));
    });
    if (failure) throw failure.error;
    if (done instanceof Finished) return done;
    return new Promise((resolve, reject) => flushed.then(resolve, reject))
      .finally(restore)
      .then((value) => (failure ? Promise.reject(failure.error) : value));
  } finally {
    if (failure || done instanceof Finished) restore();
  }
}

/** `act` for Jooks's own trees alone. */
function actOnHooks(callback: () => unknown, isOutermost: boolean): PromiseLike<unknown> {
  const since = activity;
  let result: unknown;
  acts.batching++;
  try {
    result = callback();
  } finally {
    acts.batching--;
  }
  if (isThenable(result) && !(result instanceof Finished))
    return closeLater(result, !isOutermost && !acts.batching && !countOpenActs());
  // Like React's, it leaves alone what was queued before it, unless it adds to that.
  if (isOutermost) flushAll('afresh', since);
  return new Finished(result);
}

async function closeLater(result: PromiseLike<unknown>, isInReactAct: boolean): Promise<unknown> {
  const scope = currentScope();
  scope.openActs++;
  try {
    // React's `act` starts to listen one microtask later, and that decides which updates share a render.
    await undefined;
    const value = await result;
    const isLastScope = (): boolean =>
      !scope.isOver && !isInReactAct && (countOpenActs() === 1 || runningTests().length > 1);
    for (let turn = 0; isLastScope(); turn++) {
      noteYield();
      // The turns of one `act` are one cascade.
      flushOnce((tree) => tree.flush('turn', turn ? 'on' : 'afresh'));
      throwPendingErrors();
      const before = activity;
      await nextTurn();
      if (activity === before && !prune()) break;
    }
    if (isLastScope()) flushAll('by turn');
    return value;
  } finally {
    scope.openActs--;
    flushLater();
  }
}
