import type { Turns } from '../sandbox/sandbox';
import type { Comparisons, Mismatch } from '../search/comparisons';
import { differences, type Content } from '../observe/content';
import { contentSoFar } from '../play/reading';
import { followStory } from '../play/follow';
import { findGivenUp } from '../search/given-up';
import { inOrder, usersSteps, type Pacing } from '../search/in-order';
import type { LawDefinition } from '../search/law';
import type { Run } from '../play/run';
import { has, type Observation } from '../play/observation';
import { isUsersStep, type Step } from '../play/steps';

/** A call that a step of the user's overtakes is never answered. */
function abandonOvertaken(run: Run, step: Step): void {
  if (isUsersStep(step)) run.calls.abandon(run.calls.pending);
}

/**
 * An input that switches a hook off rightly drops what was pending. It is off if a new mount with that input leaves
 * `paths` as they start. Then this gives how that mount ends.
 */
function* whenSwitchedOff(story: Observation, comparisons: Comparisons, paths: string[]): Turns<Content | undefined> {
  const { input, isMounted } = story;
  if (!isMounted || !has(story, 'input')) return undefined;
  let mounted: Content = new Map();
  function* steps(run: Run): Turns<void> {
    mounted = contentSoFar(run);
    yield* run.rest(comparisons.setup.horizon);
  }
  const { content } = yield* comparisons.runs.play({ input, steps });
  return agreeAt(paths, mounted, content) ? content : undefined;
}

const agreeAt = (paths: string[], a: Content, b: Content): boolean =>
  !differences(a, b).some((path) => paths.includes(path));

function* compare(story: Observation, comparisons: Comparisons): Turns<Mismatch | undefined> {
  if (!(story.isMounted || comparisons.setup.outside) || !story.taken.length) return undefined;
  if (comparisons.setup.focused && story.work.isInOrder) return undefined;
  const { runs } = comparisons;
  const pause = comparisons.setup.horizon;
  const playInOrder = (pacing: Pacing): Turns<Observation> =>
    runs.play({ steps: (run) => inOrder(run, story, pacing) });
  const shared = usersSteps(story).map(({ step, gap }) => [step, gap > pause && gap]);
  const key = has(story, 'reject') ? undefined : JSON.stringify([shared, story.elapsed - story.lastActed]);
  const mismatch = yield* comparisons.compare(story, { steps: (run) => inOrder(run, story, { pause }) }, { key });
  if (!mismatch) return undefined;

  let rejections = story.taken.filter(({ step }) => step.kind === 'reject').length;
  const reference = yield* playInOrder({ pause, onRejection: () => rejections-- });
  // In order, the call that failed is never made: the two are not the same story.
  if (rejections) return undefined;

  // What depends on how long the pauses were, as a stopwatch does, is not out of order.
  const slower = yield* playInOrder({ pause: pause * 2 + 1 });
  const timed = new Set(differences(reference.content, slower.content));
  // Nor is what depends on how long an answer took.
  if (story.calls.length && has(story, 'timer')) {
    const delayed = yield* playInOrder({ pause, latency: 1 });
    for (const path of differences(reference.content, delayed.content)) timed.add(path);
  }
  let paths = mismatch.paths.filter((path) => !timed.has(path));
  const keepWhereDifferent = (a: Observation, b: Observation): void => {
    const different = new Set(differences(a.content, b.content));
    paths = paths.filter((path) => different.has(path));
  };
  if (!paths.length) return undefined;

  // Nor is what agrees at the same time since the mount, as a countdown that no input restarts does.
  const until = Math.max(story.elapsed, reference.elapsed);
  const longer = yield* runs.play({ steps: (run) => followStory(run, story, { until }) });
  keepWhereDifferent(longer, yield* playInOrder({ pause, until }));

  // After a failure a hook may keep its last data, which an answer that it rightly ignored never became.
  if (paths.length && has(story, 'reject'))
    keepWhereDifferent(
      story,
      yield* runs.play({ steps: (run) => followStory(run, story, { beforeStep: abandonOvertaken }) }),
    );
  if (!paths.length) return undefined;

  const off = yield* whenSwitchedOff(story, comparisons, paths);
  if (off && !has(story, 'action') && !has(story, 'event') && agreeAt(paths, story.content, off)) return undefined;

  const ignored = new Set([...timed, ...mismatch.paths.filter((path) => !paths.includes(path))]);
  const givenUp = yield* findGivenUp(story, comparisons, ignored, !!off);
  const unfinished = givenUp && (yield* playInOrder({ pause, givenUp }));
  const isCancelled =
    unfinished && comparisons.differences(story.content, unfinished.content).every((path) => ignored.has(path));
  return isCancelled ? undefined : { ...mismatch, paths };
}

export const order: LawDefinition = {
  isOnByDefault: true,
  sentence: 'The result depends on the order of events',
  otherRun: 'in order',
  compare,
};
