// Work that takes real time: files, hashing, imports, the real timers. Node announces each piece as it starts, and
// says whose callback is running. Bun and Deno do not, so there we see only what goes through a few of their methods.
import type { AsyncHook } from 'node:async_hooks';
import { captureSite, foreignFrames, isHostWork, optionalModule } from '../../core';
import type { Site } from '../../env/stack';
import { Bun, Deno, hasVitestBegunImport, isVitestImporting } from './host';
import { intercept, type Swap } from './swaps';

/** A function that may do real work: a `later` function, or `reset`. */
export interface Task {
  outcome: Promise<unknown>;
  isDone: boolean;
  /** What it has started that only a step can end. It may be waiting for that, rather than for real work. */
  waitsFor?: 'timer' | 'call';
}

interface Piece {
  owner: Owner;
  site: Site;
  /** The real time that it needs, if it is a timer. */
  delay: number;
  isPending(): boolean;
}

type Owner = Task | 'hook';

// The same for every exploration. With keys of its own, each would have V8 compile Node's timers and promises anew.
const WATCHER = Symbol('jooks.watcher');
const OWNER = Symbol('jooks.owner');

/** The fields of Node's resources that tell how far they have got. */
interface Resource {
  _destroyed?: boolean;
  _idleTimeout?: number;
  _repeat?: number | null;
  hasRef?(): boolean;
  ondone?: unknown;
  buffer?: unknown;
  [WATCHER]?: RealWork;
  [OWNER]?: Owner | undefined;
}

const asyncHooks = Bun || Deno ? undefined : optionalModule<typeof import('node:async_hooks')>('async_hooks');

/** Takes the next of the numbers that Node gives to timers, requests and jobs. Only where real work `isSeen`. */
export const takeWorkNumber = (): number =>
  new asyncHooks!.AsyncResource('jooks', { requireManualDestroy: true }).asyncId();

/** The kinds that end with their one callback. */
const REQUESTS = /^(FSREQ|FILEHANDLECLOSEREQ|GET(ADDR|NAME)INFO|QUERYWRAP|PROCESSWRAP|WORKER$)/;
/** A message between two ports of one process arrives in the next turn of the event loop, and its reply in another. */
const TURNS_FOR_MESSAGES = 3;

function untilDelivered(): Piece['isPending'] {
  let turns = TURNS_FOR_MESSAGES;
  return () => turns-- > 0;
}

export class RealWork {
  /** Whether we are told of all real work, and whose callback is running. */
  readonly isSeen = !!asyncHooks?.createHook;
  /** Whether all code that runs now is the exploration's. */
  ownsEverything = false;
  /** Since `forget`. Deno delivers a message between any two turns, even in a burst. */
  hasSentMessage = false;
  /** Whether a step or a render is on the stack, rather than a promise's callback, which may be a task's. */
  isInStep = false;
  /** Whether anything but a promise has been started. */
  hasShownAny = false;
  /** Since `forget`. */
  private pieces: Piece[] = [];
  private readonly unfinished = new Set<Task>();
  private readonly awaitingCallback = new Set<number>();
  private isQueueingTurns = false;
  private isWatchingStarts = false;
  private starting: Task | undefined = undefined;
  private readonly starts: AsyncHook | undefined;
  private readonly callbacks: AsyncHook | undefined;

  /** `onCallback` is called before each callback, while `watchCallbacks` is on. */
  constructor(onCallback: (isOurs: boolean) => void) {
    this.starts = asyncHooks?.createHook?.({
      init: (id, type, _, resource) => this.noteResource(id, type, resource as Resource),
    });
    this.callbacks = asyncHooks?.createHook?.({
      before: () => onCallback((asyncHooks.executionAsyncResource() as Resource)[WATCHER] === this),
      after: (id) => void this.awaitingCallback.delete(id),
    });
  }

  get isPending(): boolean {
    if (!this.pieces.length && hasVitestBegunImport()) this.noteUnannounced(isVitestImporting);
    if (this.hasTask && [...this.unfinished].some((task) => !task.waitsFor)) return true;
    return this.pieces.some(({ owner, isPending }) => (owner === 'hook' || !owner.isDone) && isPending());
  }

  get hasTask(): boolean {
    return this.unfinished.size > 0;
  }

  /** What the hook has started by itself, other than through jsdom and its like. */
  get hooksOwn(): Piece[] {
    return this.pieces.filter(
      ({ owner, site, delay }) => owner === 'hook' && (delay > 1 || !isHostWork(foreignFrames(site))),
    );
  }

  watchStarts(isOn: boolean): void {
    this.isWatchingStarts = isOn;
    this.starts?.[isOn ? 'enable' : 'disable']();
  }

  watchCallbacks(isOn: boolean): void {
    this.callbacks?.[isOn ? 'enable' : 'disable']();
  }

  /** Queues the sandbox's own turns, which are neither real work nor anyone else's callbacks. */
  queueTurns(queue: () => void): void {
    this.isQueueingTurns = true;
    queue();
    this.isQueueingTurns = false;
  }

  /** The same for the many that follow the first of a burst, which nobody need know as ours. */
  queueUnwatched(queue: () => void): void {
    const { isWatchingStarts } = this;
    this.watchStarts(false);
    this.queueTurns(queue);
    this.watchStarts(isWatchingStarts);
  }

  startTask(work: () => unknown): Task {
    const outer = this.starting;
    const task = { isDone: false } as Task;
    const finish = (): void => {
      task.isDone = true;
      this.unfinished.delete(task);
    };
    this.unfinished.add(task);
    this.starting = task;
    task.outcome = new Promise((resolve) => resolve(work()));
    this.starting = outer;
    task.outcome.then(finish, finish);
    return task;
  }

  /** A virtual timer or a `later` call is being started. */
  noteStart(kind: 'timer' | 'call'): void {
    if (!this.hasTask) return;
    const { owner } = this;
    const tasks = typeof owner === 'object' ? [owner] : this.isSeen || this.isInStep ? [] : this.unfinished;
    for (const task of tasks) task.waitsFor = kind;
  }

  /** All that was pending has ended, or has been given up. */
  forget(): void {
    if (this.pieces.length) this.pieces = [];
    this.hasSentMessage = false;
  }

  /** Gives those that were still at work. */
  abandonTasks(): Task[] {
    const tasks = [...this.unfinished];
    this.unfinished.clear();
    return tasks;
  }

  *swaps(): Generator<Swap> {
    if (this.isSeen) return;
    yield* intercept(MessagePort.prototype, 'postMessage', (post, self, args) => {
      // In a browser the sandbox's own turns are messages.
      if (this.isQueueingTurns) return post.apply(self, args);
      this.hasSentMessage = true;
      this.noteUnannounced(untilDelivered());
      return post.apply(self, args);
    });
    const files = optionalModule<typeof import('node:fs')>('fs')?.promises;
    for (const [owner, methods] of [
      [globalThis.SubtleCrypto?.prototype, 'digest sign verify encrypt decrypt deriveBits deriveKey generateKey'],
      [Blob.prototype, 'text arrayBuffer bytes'],
      [files, 'readFile readdir stat'],
      [Deno, 'readFile readTextFile'],
    ] as const) {
      for (const method of methods.split(' '))
        yield* intercept(owner, method, (original, self, args) => this.notePromise(original.apply(self, args)));
    }
  }

  private get owner(): Owner | undefined {
    const running = this.isSeen ? (asyncHooks!.executionAsyncResource() as Resource) : undefined;
    const owner = this.starting ?? (running?.[WATCHER] === this ? running[OWNER] : undefined);
    return owner ?? (this.ownsEverything ? 'hook' : undefined);
  }

  private noteResource(id: number, type: string, resource: Resource): void {
    const owner = this.isQueueingTurns ? undefined : this.owner;
    if (!owner && !this.isQueueingTurns) return;
    resource[WATCHER] = this;
    resource[OWNER] = owner;
    if (!owner || type === 'PROMISE') return;
    this.hasShownAny = true;
    const isPending = this.progressOf(id, type, resource);
    if (!isPending) return;
    const delay = resource._repeat ? Infinity : (resource._idleTimeout ?? 0);
    this.pieces.push({ owner, site: captureSite(), delay, isPending });
  }

  private progressOf(id: number, type: string, resource: Resource): Piece['isPending'] | undefined {
    if (type === 'Timeout' || type === 'Immediate') return () => !resource._destroyed && !!resource.hasRef?.();
    if (type === 'ZLIB') return () => !!resource.buffer;
    if (type === 'MESSAGEPORT') return untilDelivered();
    const isCrypto = type.endsWith('REQUEST') && !type.startsWith('HTTP');
    if (!isCrypto && !REQUESTS.test(type)) return undefined;
    this.awaitingCallback.add(id);
    // A synchronous job, such as making a random id, is announced too. The others have a callback, or are Web Crypto's.
    const isWebCrypto =
      isCrypto && type !== 'RANDOMBYTESREQUEST' && /crypto[\\/]webcrypto/.test(captureSite().stack ?? '');
    return () => this.awaitingCallback.has(id) && (!isCrypto || isWebCrypto || !!resource.ondone);
  }

  /** We cannot tell whose it is, so it goes to a task if one is at work. */
  private noteUnannounced(isPending: Piece['isPending']): void {
    const [anyTask] = this.unfinished;
    this.pieces.push({ owner: this.starting ?? anyTask ?? 'hook', site: captureSite(), delay: 0, isPending });
  }

  private notePromise(promise: unknown): unknown {
    let isPending = true;
    this.noteUnannounced(() => isPending);
    return (promise as Promise<unknown>).finally(() => (isPending = false));
  }
}
