// A story with each step brought to rest before the next.
import type { Turns } from '../sandbox/sandbox';
import type { Call } from '../play/calls';
import type { Fate } from '../play/rest';
import type { Run } from '../play/run';
import { isUsersStep, type Step, type Story } from '../play/steps';

/** The work of a story that came to nothing. */
export interface GivenUp {
  calls: Call[];
  /** The indexes of the steps that overtook timers. */
  timersBefore: Set<number>;
}

export interface Pacing {
  /** How long the rest before each step is. */
  pause: number;
  /** When it ends. Without it, as long after the last step as the story did. */
  until?: number;
  /** How many milliseconds each answer takes. */
  latency?: number;
  /** Work that is never to finish. */
  givenUp?: GivenUp;
  onRejection?(): void;
}

/** The user's steps, each with its index in the story, and the time that the story let pass before it. */
export function usersSteps(story: Story): Array<{ step: Step; index: number; gap: number }> {
  let last = 0;
  return story.taken.flatMap(({ step, time }, index) => {
    if (!isUsersStep(step)) return [];
    const gap = time - last;
    last = time;
    return [{ step, index, gap }];
  });
}

/** Only the user's steps, with the same calls failing. */
export function* inOrder(
  run: Run,
  story: Story,
  { pause, until, latency = 0, givenUp, onRejection }: Pacing,
): Turns<void> {
  const { time } = run.sandbox;
  const failing = story.taken.filter(({ step }) => step.kind === 'reject').map(({ call }) => call!.which);
  function fateOf({ name, label, origin, rank }: Call): Fate {
    if (givenUp?.calls.some((call) => call.name === name && call.origin === origin && call.rank === rank))
      return 'never';
    if (latency) time.delayAll(latency);
    const index = failing.findIndex((call) => call.label === label && call.origin === origin);
    if (index < 0) return 'resolve';
    failing.splice(index, 1);
    onRejection?.();
    return 'reject';
  }
  for (const { step, index, gap } of usersSteps(story)) {
    // A timer from beyond the horizon that fired before this step in the story does so here too.
    const rest = givenUp?.timersBefore.has(index) ? gap : pause + (gap > run.setup.horizon ? gap : 0);
    yield* run.rest(time.elapsed + rest, fateOf);
    yield* run.takeIfPossible(step);
  }
  yield* run.rest(until ?? time.elapsed + story.elapsed - story.lastActed, fateOf);
}
