import { plain } from '../../core';
import type { Content } from '../observe/content';
import { askedBy, type Call } from '../play/calls';
import { followSteps } from '../play/follow';
import { has, type Observation } from '../play/observation';
import type { Fate } from '../play/rest';
import { withoutWait } from '../play/steps';
import type { Turns } from '../sandbox/sandbox';
import { Bodies } from '../search/bodies';
import { withCalls, type Comparisons, type Mismatch } from '../search/comparisons';
import type { LawDefinition } from '../search/law';
import { blameSlot, findStaleSlot, type Experiment } from '../search/staleness';

const MOST_FAILING = 3;

/** What a render skipped runs again after each step, and once more at rest. A call that asks for `failing` then fails. */
function runningAgain(story: Observation, failing?: string): Experiment['steps'] {
  const fateOf = (call: Call): Fate => (failing && askedBy(call) === failing ? 'reject' : 'resolve');
  return function* (run, bodies) {
    yield* bodies.runAgain(run);
    for (const taken of story.taken) {
      yield* followSteps(run, [taken]);
      yield* bodies.runAgain(run);
    }
    yield* run.rest(story.elapsed, fateOf);
    yield* bodies.runAgain(run);
    yield* run.rest(story.elapsed + run.setup.horizon, fateOf);
  };
}

function* compare(
  story: Observation,
  slots: number[],
  comparisons: Comparisons,
  failing?: string,
): Turns<Mismatch | undefined> {
  const steps = runningAgain(story, failing);
  const allowsUnhandled = !!failing;
  const untouched = failing
    ? yield* comparisons.runs.play({ allowsUnhandled, steps: (run) => steps(run, new Bodies([], 'kept')) })
    : story;
  if (untouched.failure) return undefined;
  // A component need not tell its parent of props that the parent has changed, but what it sets there must follow them.
  const spyCalls = story.view && has(story, 'input') ? 'setterCalls' : 'spyCalls';
  const contentOf = (each: Observation): Content => withCalls(each.content, each, comparisons.setup, each[spyCalls]);
  // Running again may do something by itself, so only what the newest function changes counts.
  let ending: Content | undefined;
  function counts(path: string, kept: Content, newest: Content): boolean {
    ending ??= contentOf(untouched);
    // An element that the kept function has renamed or removed cannot be compared.
    const isUnknown = ending.has(path) && newest.has(path) && !kept.has(path);
    return !isUnknown && (ending.get(path) ?? 'undefined') !== (newest.get(path) ?? 'undefined');
  }
  return yield* findStaleSlot({ slots, steps, allowsUnhandled, contentOf, untouched, counts }, comparisons);
}

/** An error is a dependency too, and only a failure changes it. */
function* compareOnFailure(story: Observation, slots: number[], comparisons: Comparisons): Turns<Mismatch | undefined> {
  const { length } = withoutWait(story.taken);
  if (length > 1 || has(story, 'input')) return undefined;
  const lastAsks = new Set(story.calls.filter(({ origin }) => origin === length).map(({ asks }) => asks));
  for (const failing of [...lastAsks].slice(-MOST_FAILING)) {
    const mismatch = yield* compare(story, slots, comparisons, failing);
    if (mismatch) return { ...mismatch, otherRun: `with new values (in both, ${plain(failing)} fails)` };
  }
  return undefined;
}

export const dependencies: LawDefinition = {
  isOnByDefault: false,
  sentence: 'An effect or a memo sees old values',
  otherRun: 'with new values',
  readsCalls: true,
  *compare(story, comparisons) {
    if (!story.isMounted || has(story, 'rerender')) return undefined;
    const slots = (yield* comparisons.slots.of(story, 'effect', 'memo')).map(({ index }) => index);
    if (!slots.length) return undefined;
    return (yield* compare(story, slots, comparisons)) ?? (yield* compareOnFailure(story, slots, comparisons));
  },
  blame: blameSlot((line) => `The effect or memo at ${line} lacks a dependency.`),
};
