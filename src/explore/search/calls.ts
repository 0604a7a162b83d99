import { isObject, noop, print } from '../../core';

/** One call of a `later` function. */
export interface Call {
  readonly name: string;
  readonly label: string;
  /** How many inputs, renders and actions came before it. That and its label find it again in another run. */
  readonly origin: number;
  settle(rejects: boolean): void;
}

function signalAmong(args: unknown[]): AbortSignal | undefined {
  const isSignal = (value: unknown): value is AbortSignal =>
    isObject(value) && typeof value.aborted === 'boolean' && typeof value.addEventListener === 'function';
  for (const arg of args) {
    if (isSignal(arg)) return arg;
    if (isObject(arg) && isSignal(arg.signal)) return arg.signal;
  }
  return undefined;
}

/** A request or a URL is its address, and a signal says nothing about the call. */
function printArgument(arg: unknown): string | undefined {
  if (!isObject(arg)) return print(arg);
  const address = typeof arg.clone === 'function' ? arg.url : arg.searchParams && arg.href;
  if (typeof address === 'string') return print(address);
  if (!signalAmong([arg])) return print(arg);
  const { signal, ...rest } = arg;
  return signal && Object.keys(rest).length ? print(rest) : undefined;
}

/** The calls of one run that have yet to settle, oldest first. */
export class Calls {
  pending: Call[] = [];
  started = 0;
  private readonly abandoned: Call[] = [];

  start(name: string, args: unknown[], origin: number, outcome: Promise<unknown>): [Call, Promise<unknown>] {
    const label = `${name}(${args.map(printArgument).filter(Boolean).join(', ')})`;
    const signal = signalAmong(args);
    let call!: Call;
    outcome.catch(noop);
    const promise = new Promise((resolve, reject) => {
      const remove = (): void => {
        this.pending = this.pending.filter((each) => each !== call);
        signal?.removeEventListener('abort', abort);
      };
      const abort = (): void => {
        remove();
        reject(signal!.reason ?? Object.assign(new Error('The operation was aborted.'), { name: 'AbortError' }));
      };
      const settle = (rejects: boolean): void => {
        remove();
        if (rejects) reject(new Error(`${label} failed, as the option "failures" allows`));
        else resolve(outcome);
      };
      this.pending.push((call = { name, label, origin, settle }));
      if (signal?.aborted) abort();
      else signal?.addEventListener('abort', abort);
    });
    this.started++;
    return [call, promise];
  }

  /** Leaves the pending calls unanswered until the run has ended. */
  abandon(): void {
    this.abandoned.push(...this.pending.splice(0));
  }

  /** So that no cache is left waiting for one. */
  settleAll(): void {
    for (const call of [...this.abandoned, ...this.pending]) call.settle(false);
  }

  /** Those that could be `call` in this run. Random arguments make labels differ, so failing that the name will do. */
  like({ name, label, origin }: Call): Call[] {
    const named = this.pending.filter((each) => each.origin === origin && each.name === name);
    const labelled = named.filter((each) => each.label === label);
    return labelled.length ? labelled : named;
  }
}
