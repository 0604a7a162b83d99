// A story with each step brought to rest before the next.
import type { Turns } from '../sandbox/sandbox';
import type { Call } from './calls';
import type { Run } from './run';
import { isPossible, isUsersStep } from './steps';

export interface Pacing {
  /** How long the rest before each step is. */
  pause: number;
  /** When it ends. Without it, as long after the last step as the story did. */
  until?: number;
  onRejection?(): void;
}

/** Only the user's steps, with the same calls failing. */
export function* inOrder(run: Run, story: Run, { pause, until, onRejection }: Pacing): Turns<void> {
  const { time } = run.sandbox;
  const failing = story.taken.filter(({ step }) => step.kind === 'reject').map(({ call }) => call!.which);
  const rejects = ({ label, origin }: Call): boolean => {
    const index = failing.findIndex((call) => call.label === label && call.origin === origin);
    if (index < 0) return false;
    failing.splice(index, 1);
    onRejection?.();
    return true;
  };
  for (const { step } of story.taken.filter(({ step }) => isUsersStep(step))) {
    yield* run.rest(time.elapsed + pause, rejects);
    if (!run.hasFailed && isPossible(step, run.situation)) yield* run.take(step);
  }
  yield* run.rest(until ?? time.elapsed + story.elapsed - story.lastActed, rejects);
}
