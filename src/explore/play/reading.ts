import { print } from '../../core';
import { optionThrewError } from '../sandbox/refusals';
import type { Sandbox } from '../sandbox/sandbox';
import { Reader, type Content } from '../observe/content';
import { isHost } from '../view/shown';
import { readResult } from '../view/reading';
import type { Setup } from './setup';
import { isPlainState, readStores } from './stores';
import type { Sight } from './steering';
import type { Subject } from './subject';

interface Readable {
  subject: Subject;
  setup: Setup;
  hasFailed: boolean;
}

function readOutside(outside: () => unknown): unknown {
  try {
    return outside();
  } catch (error) {
    throw optionThrewError('The option "outside"', error, 'Make it work at any time, after unmount too.');
  }
}

/** What laws compare, as it is now. Throws if `select` or `outside` does. */
export function readRun({ subject, setup, hasFailed }: Readable, withStores = setup.compareStores): Reader {
  if (subject.hydrated) return subject.hydrated;
  const reader = new Reader();
  // After an error or an unmount the last result is only what was left in mid-air.
  if (hasFailed || !subject.isMounted) reader.content.set('result', hasFailed ? 'an error' : 'unmounted');
  else if (!subject.hasResult) reader.content.set('result', 'none yet');
  else readResult(reader, subject.selected());
  if (withStores && !hasFailed) readStores(subject.tree, reader.content);
  return setup.outside && !hasFailed ? reader.read('outside', readOutside(setup.outside)) : reader;
}

export function contentSoFar(run: Readable, withStores?: boolean): Content {
  try {
    return readRun(run, withStores).content;
  } catch {
    // `select` need only cope with results at rest.
    return new Map();
  }
}

/** For each slot, the value that it has now, if it is state and that is plain data. */
export function plainState({ tree }: Subject): string[] {
  return tree.slots.map((slot) => (isPlainState(slot) ? print(slot.value) : ''));
}

export function sightOf({ subject, setup }: Readable, { time }: Sandbox): Sight {
  const handlers = subject.hasResult ? (subject.view?.handlersWith(setup.otherProps) ?? []) : [];
  return {
    result: subject.latest?.result,
    commits: subject.commits,
    nextTimerAt: time.elapsed + time.toNextTimer,
    handlers: handlers.map(({ name, prop, shown }) => ({
      name,
      prop,
      isOnHost: isHost(shown),
      beside: Object.keys(shown.element.props),
    })),
  };
}
