// Ways to learn that a timer or a listener has fired, which a spy on the function that started it cannot see.
import { isNodeTestMock, realTimer } from './tasks';

export interface Witness {
  hasFired(): boolean;
  release?(): void;
}

type Listen = (this: unknown, type: string, listener: () => void, options: object) => void;

// Taken as Jooks loads, which is before a test can spy on them.
const { requestAnimationFrame, cancelAnimationFrame } = globalThis;
const LISTENERS = [globalThis.EventTarget?.prototype, globalThis].map(
  (owner) => [owner?.addEventListener, owner?.removeEventListener] as Listen[],
);

export function isSpy(method: object): boolean {
  const { mock, isSinonProxy } = method as Record<string, unknown>;
  return !!(mock ?? isSinonProxy);
}

function witness(start: (onFire: () => void) => () => void): Witness {
  let hasFired = false;
  return { release: start(() => (hasFired = true)), hasFired: () => hasFired };
}

/** For a listener that is called once. Undefined if the target is of a kind that we cannot reach. */
export function watchListener(target: unknown, type: string, capture: boolean): Witness | undefined {
  const [add, remove] = LISTENERS[Number(target === globalThis)]!;
  try {
    return witness((onFire) => {
      add!.call(target, type, onFire, { once: true, capture });
      return () => remove!.call(target, type, onFire, { capture });
    });
  } catch {
    return undefined;
  }
}

interface Clock {
  methods?: string[];
  timers?: Map<number, unknown> | Record<number, unknown>;
}

/** For the timers that the global function `name` starts. Undefined on a fake clock that shows nothing. */
export function watchTimer(name: string, start: object): ((handle: unknown, ms: number) => Witness) | undefined {
  if (name === 'setInterval') return () => ({ hasFired: () => false });
  const clocks = [start, clearTimeout, setInterval, clearInterval].map((timer) => (timer as { clock?: Clock }).clock);
  const clock = clocks.find((each) => each?.methods?.includes(name));
  if (clock) {
    const isPending = (id: number, { timers = {} } = clock): boolean =>
      'has' in timers ? timers.has(id) : id in timers;
    return (handle) => ({ hasFired: () => !isPending(Number(handle)) });
  }
  if (
    (clocks as unknown[]).includes(true) ||
    isNodeTestMock(clearTimeout) ||
    isSpy(globalThis.process?.nextTick ?? {})
  ) {
    return undefined;
  }
  if (name === 'setTimeout') return (_, ms) => witness((onFire) => realTimer(onFire, ms));
  return (
    requestAnimationFrame &&
    (() => witness((onFire) => cancelAnimationFrame.bind(globalThis, requestAnimationFrame(onFire))))
  );
}
