import { isObject, print } from '../../core';
import { withoutCredentials } from '../observe/headers';
import { signatureOf } from '../observe/signature';
import { FAILS_WITH_STATUS } from '../sandbox/current-run';
import type { Task } from '../sandbox/real-work';

/** One call of a `later` function. */
export interface Call {
  readonly name: string;
  readonly label: string;
  readonly args: unknown[];
  /** How many inputs, renders and actions came before it. That and its label find it again in another run. */
  readonly origin: number;
  /** How many calls of that name and origin came before it. */
  readonly rank: number;
  /** Its function's work, and the virtual time at which that began. */
  readonly task: Task;
  readonly startedAt: number;
  isAborted: boolean;
  /** With `status`, a request is answered with that, and any other call rejects. */
  settle(rejects: boolean, status?: number): void;
}

export const askedBy = ({ name, args }: Call): string => signatureOf(name, args);

const isSignal = (value: unknown): value is AbortSignal =>
  isObject(value) && typeof value.aborted === 'boolean' && typeof value.addEventListener === 'function';

/** As in `fetch`, the options' signal wins over the request's, even if it is null. */
function signalAmong(args: unknown[]): AbortSignal | undefined {
  let signal: AbortSignal | undefined;
  for (const arg of args) {
    if (isSignal(arg)) signal = arg;
    else if (isObject(arg) && (arg.signal === null || isSignal(arg.signal))) signal = arg.signal ?? undefined;
  }
  return signal;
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

function printArguments(args: unknown[]): string {
  let all = '';
  for (const arg of args) {
    const text = printArgument(withoutCredentials(arg));
    if (text) all += all ? `, ${text}` : text;
  }
  return all;
}

export class Calls {
  /** Those that have yet to settle, oldest first. */
  pending: Call[] = [];
  readonly all: Call[] = [];
  private readonly abandoned: Call[] = [];

  start(name: string, args: unknown[], origin: number, task: Task, startedAt: number): [Call, Promise<unknown>] {
    const label = `${name}(${printArguments(args)})`;
    const signal = signalAmong(args);
    let call!: Call;
    const rank = this.all.filter((each) => each.origin === origin && each.name === name).length;
    const promise = new Promise((resolve, reject) => {
      const remove = (): void => {
        this.pending = this.pending.filter((each) => each !== call);
        signal?.removeEventListener('abort', abort);
      };
      const abort = (): void => {
        remove();
        call.isAborted = true;
        reject(signal!.reason ?? Object.assign(new Error('The operation was aborted.'), { name: 'AbortError' }));
      };
      const settle = (rejects: boolean, status?: number): void => {
        remove();
        if (!rejects) return resolve(task.outcome);
        const error = new Error(`${label} failed, as the option "failures" allows`);
        reject(status ? Object.defineProperty(error, FAILS_WITH_STATUS, { value: status }) : error);
      };
      call = { name, label, args, origin, rank, task, startedAt, isAborted: false, settle };
      this.pending.push(call);
      if (signal?.aborted) abort();
      else signal?.addEventListener('abort', abort);
    });
    this.all.push(call);
    return [call, promise];
  }

  /** Leaves these calls unanswered until the run has ended. */
  abandon(calls: readonly Call[]): void {
    this.abandoned.push(...calls);
    this.pending = this.pending.filter((call) => !calls.includes(call));
  }

  /** So that no cache is left waiting for one. */
  settleAll(): void {
    for (const call of this.abandoned.concat(this.pending)) call.settle(false);
  }

  /** Those that could be `call` in this run. Random arguments make labels differ, so failing that the name will do. */
  like({ name, label, origin }: Pick<Call, 'name' | 'label' | 'origin'>): Call[] {
    const named = this.pending.filter((each) => each.origin === origin && each.name === name);
    const labelled = named.filter((each) => each.label === label);
    return labelled.length ? labelled : named;
  }
}
