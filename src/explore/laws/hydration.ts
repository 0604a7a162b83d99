import { print } from '../../core';
import { refusal } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import { differences } from '../observe/content';
import { happenEarly } from '../play/follow';
import type { LawDefinition } from '../search/law';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';

/** Every part of the date differs, down to the day of the week and the half of the day. */
const LONG_AGO = -((((400 * 24 + 12) * 60 + 31) * 60 + 7) * 1000 + 1);

export const hydration: LawDefinition = {
  isOnByDefault: false,
  sentence: 'The first render can differ from what the server rendered',
  remedy:
    "Start from a fixed value and read the browser's in an effect, or give useSyncExternalStore a server snapshot.",
  *compare(story, comparisons) {
    const events = story.taken.filter(({ step }) => step.kind === 'event');
    const inputs = story.taken.filter(({ step }) => step.kind === 'input');
    if (events.length + Math.min(inputs.length, 1) < comparisons.kindsOf(story).length) return undefined;

    const own: RunPlan = { hydrates: true, input: story.input, steps: (run) => run.rest(0) };
    const first = yield* comparisons.runs.play(own);
    if (!first.hasHydrated) {
      if (first.failure) return { other: own, otherRun: 'when it hydrates', paths: ['result'] };
      comparisons.doubt ??= refusal(
        'nothing-to-try',
        'The law "hydration" cannot be tried: the first render suspends, or "select" throws on its result.',
      );
      return undefined;
    }
    comparisons.requireOpened(first);
    const others: Array<[RunPlan, string]> = events.length
      ? [[{ ...own, prepare: (run: Run): Turns<void> => happenEarly(run, events) }, 'if the events came first']]
      : [LONG_AGO, -LONG_AGO].map((dateShift) => [{ ...own, dateShift }, 'on another date']);
    for (const [other, otherRun] of others) {
      const changed = differences(first.content, (yield* comparisons.runs.play(other)).content);
      if (!changed.length) continue;
      // What is left out of other comparisons includes the time, which is just what counts here.
      const random = new Set(differences(first.content, (yield* comparisons.runs.play(own)).content));
      const paths = changed.filter((path) => !random.has(path));
      if (paths.length) return { own, other, otherRun, paths };
    }
    return undefined;
  },
  blame({ compared }) {
    const [own, other] = [compared!.own.trace!.hookCalls, compared!.other.trace!.hookCalls];
    const call = compared!.other.failure
      ? other.at(-1)
      : own.find(({ first }, index) => print(first) !== print(other[index]?.first));
    return call && { site: call.site, say: (line, legend) => `It comes from ${legend.name(call)}, at ${line}.` };
  },
};
