import { plain, print } from '../env/print';
import { located, userLine, type Site } from '../env/stack';
import { Legend } from '../source/legend';
import type { SlotCall } from '../source/places';

export interface Timeout {
  caller: string;
  timeout: number;
  /** The fake clock, if there was one. It has no mover if it is out of our reach. */
  clock: { mover: unknown } | undefined;
  /** What the check last threw, if it threw. */
  failure?: { error: unknown };
  /** A sentence about the hook's result. */
  state?: string;
  recentEvents?: string;
  site: Site;
}

const FAKE_TIME = 'The time was fake. If the hook waits for real I/O, use real timers, or mock the I/O.';
const UNKNOWN_CLOCK =
  'Timers are faked by a clock that Jooks cannot move. Tell it how: configure({ advanceTimers: (ms) => t.mock.timers.tick(ms) }).';

export function timeoutError({ caller, timeout, clock, failure, state, recentEvents = '', site }: Timeout): Error {
  const parts = [`Timed out in ${caller} after ${timeout}ms.`];
  if (clock) parts[0] += `\n${clock.mover ? FAKE_TIME : UNKNOWN_CLOCK}`;
  if (failure) {
    const { message } = Object(failure.error) as Partial<Error>;
    parts.push(`The check last threw: ${typeof message === 'string' ? message : print(failure.error)}`);
  }
  if (state) parts.push(state);
  return located(new Error(parts.join('\n\n') + recentEvents, failure && { cause: failure.error }), site);
}

export function timerLoopError(count: number): Error {
  return located(
    new Error(
      `${count} fake timers fired without the clock moving: a timer with no delay keeps starting another. ` +
        'Give it a delay, or a condition that ends it.',
    ),
  );
}

export function unknownClockError(): Error {
  return located(new Error(UNKNOWN_CLOCK));
}

export interface Leak {
  /** The call that started it, as it would be written. */
  call: string;
  site: Site;
  effect: SlotCall;
}

export function leakError(leaks: Leak[]): Error {
  const legend = new Legend();
  const rows = leaks.map(
    ({ call, site, effect }) =>
      `\n  ${plain(call)} started at ${userLine(site) ?? 'an unknown line'} by ${legend.name(effect)}`,
  );
  return located(
    new Error(
      legend.after(
        `The hook's effects left ${leaks.length === 1 ? 'something' : `${leaks.length} things`} running after unmount:${rows.join('')}\n` +
          'Stop each in the cleanup function of the effect that started it.',
      ),
    ),
    leaks[0]!.site,
  );
}
