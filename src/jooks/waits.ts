// The waits of a `Jooks`, from its arguments to what it resolves to.
import { checkOptions, DURATION, isObject, isThenable, noop, SUSPENDED, usage } from '../core';
import type { AnyHook } from '../core/types';
import type { Probe } from '../time/probe';
import type { MountedHook } from './mounted-hook';

/** What a wait resolves to. A promise cannot resolve to another, so a thenable result becomes undefined. */
export type Settled<Result> = Result extends PromiseLike<unknown> ? undefined : Result;

/** What is left of a type once a value of it is known to be truthy. */
export type Truthy<Value> = NonNullable<Exclude<Value, false | 0 | 0n | ''>>;

export interface MountOptions<Args> {
  /** The hook's arguments. */
  args: Readonly<Args>;
  /** How many milliseconds to let pass. */
  ms?: number;
}

export interface WaitForOptions {
  timeout?: number;
}

interface CheckedWait<Value> {
  caller: string;
  check: AnyHook;
  probe: Probe;
  options: WaitForOptions;
  defaultTimeout: number;
  /** Gives the hook, ready to be checked. */
  prepare(): MountedHook;
  toValue(result: unknown): Value;
}

export function checkDuration(caller: string, ms: unknown): void {
  if (ms !== undefined && !(Number.isFinite(ms) && (ms as number) >= 0)) throw usage.badDurationError(caller, ms);
}

export function readMountOptions(given: unknown): Partial<MountOptions<unknown[]>> {
  const { args, ms, ...others } = isObject(given) ? given : { args: undefined, ms: given };
  const isValid = isObject(given) ? Array.isArray(args) && !Object.keys(others).length : typeof (ms ?? 0) === 'number';
  if (!isValid) throw usage.badMountError(given);
  checkDuration('mount', ms);
  return { args: args as unknown[] | undefined, ms: ms as number | undefined };
}

export function settled<Result>(result: unknown): Settled<Result> {
  return (isThenable(result) ? undefined : result) as Settled<Result>;
}

export async function letTimePass<Result>(mounted: MountedHook, ms: number | undefined): Promise<Settled<Result>> {
  await mounted.wait(ms);
  const isSuspended = !mounted.history.length && mounted.tree.status === 'suspended';
  return settled<Result>(isSuspended ? SUSPENDED : mounted.latest);
}

export function waitForCheck<Value>({
  caller,
  check,
  probe,
  options,
  defaultTimeout,
  prepare,
  toValue,
}: CheckedWait<Value>): Promise<Value> {
  async function wait(): Promise<Value> {
    usage.requireFunction(caller, check, `${caller}((result) => result.ready)`);
    checkOptions(caller, options, { timeout: DURATION });
    const mounted = prepare();
    try {
      return toValue(await mounted.waitFor(caller, check, probe, options.timeout ?? defaultTimeout));
    } finally {
      // Cut short by `cleanup()`, it rejects. If nobody awaits it, that must not fail the next test.
      if (mounted.test.isOver) waiting.catch(noop);
    }
  }
  const waiting = wait();
  return waiting;
}
