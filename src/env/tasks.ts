import { jestObject } from './jest';
import { optionalModule } from './node';

type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout' | 'setImmediate'>;

/** node:test's mocks are bound private methods. */
export function isNodeTestMock(timer: { name: string }): boolean {
  return timer.name.startsWith('bound #');
}

function isReal(timer: unknown): boolean {
  return typeof timer === 'function' && !('clock' in timer || '_isMockFunction' in timer || isNodeTestMock(timer));
}

// Jest fakes the sandbox's globals only. Other runners fake the `timers` module too, so take what is there now.
const source: Timers = (jestObject && optionalModule<Timers>('timers')) ?? globalThis;

/** A clock of @sinonjs/fake-timers keeps each function that it has replaced. */
function original<Name extends keyof Timers>(name: Name): Timers[Name] {
  const timer = source[name] as Timers[Name] & { clock?: Record<string, Timers[Name]> };
  return timer?.clock?.[`_${name}`] ?? timer;
}

const immediate = original('setImmediate');
const startTimer = original('setTimeout');
const stopTimer = original('clearTimeout');
const hasImmediate: boolean = isReal(immediate);
const hasTimers: boolean = isReal(startTimer);
const resolved: Promise<void> = Promise.resolve();

/** Fake clocks replace `queueMicrotask`, but not promises. */
export function microtask(callback: () => void): void {
  void resolved.then(callback);
}

/** Calls back on a later turn of the real event loop, whatever is faked. */
export function macrotask(callback: () => void): void {
  if (hasImmediate) return void immediate(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

let turn = 0;
let isCountingTurn = false;

/** A number that changes when the event loop has turned. */
export function currentTurn(): number {
  if (!isCountingTurn) {
    isCountingTurn = true;
    macrotask(() => {
      isCountingTurn = false;
      turn++;
    });
  }
  return turn;
}

export function nextTurn(): Promise<void> {
  return new Promise(macrotask);
}

/** False only if it is certain that no real timer with a delay of 0 or 1 ms is waiting. */
export function mayHaveImminentTimer(): boolean {
  if (!hasTimers) return true;
  // Node keeps the timers of each delay in a ring. If ours has the ring to itself, both its neighbours are the ring's head.
  const probe = startTimer(() => {}, 1) as unknown as { _idlePrev?: object; _idleNext?: object };
  const isAlone = !!probe._idlePrev && probe._idlePrev === probe._idleNext;
  stopTimer(probe as unknown as number);
  return !isAlone;
}

/** Starts a real timer, and returns what cancels it. */
export function realTimer(callback: () => void, ms: number): () => void {
  if (ms === Infinity) return () => {};
  const [start, stop] = hasTimers ? [startTimer, stopTimer] : [setTimeout, clearTimeout];
  // Longer delays overflow, and would fire at once.
  const timer = start(callback, Math.min(ms, 2 ** 31 - 1));
  return () => stop(timer);
}
