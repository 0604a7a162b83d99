import { captureSite } from '../../core';
import type { Method } from '../sandbox/swaps';
import { followStory } from '../search/follow';
import type { Law } from '../search/law';
import type { Trace } from '../search/trace';

const bodies = new WeakMap<object, { newest: Method }>();

/** Each `useCallback` keeps its identity, but runs its newest body. */
function adaptCallback(callback: Method, kept: Method | undefined, trace: Trace | undefined): unknown {
  // One with fields, such as a debounced function, has state of its own that a newer body would lose.
  if (typeof callback !== 'function' || Object.keys(callback).length) return kept ?? callback;
  if (kept) {
    const body = bodies.get(kept);
    if (body) body.newest = callback;
    return kept;
  }
  const body = { newest: callback };
  const site = trace && captureSite();
  function forward(this: unknown, ...args: unknown[]): unknown {
    if (trace && body.newest !== callback) trace.marked = site;
    return body.newest.apply(this, args);
  }
  bodies.set(Object.defineProperty(forward, 'name', { value: callback.name }), body);
  return forward;
}

export const staleClosure: Law = {
  isOnByDefault: true,
  sentence: 'A useCallback sees old values',
  otherRun: 'with new values',
  *compare(story, comparisons) {
    if (!story.subject.keptCallback) return undefined;
    return yield* comparisons.compare(
      story,
      { adaptCallback, steps: (run) => followStory(run, story) },
      { withSpies: true },
    );
  },
  blame: ({ compared }) => ({
    site: compared!.other.trace!.marked,
    say: (line) => `The useCallback at ${line} lacks a dependency.`,
  }),
};
