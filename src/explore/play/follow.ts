// Takes a story's steps in another run, as nearly as that allows. StrictMode, for one, may make two calls for one.
import type { Turns } from '../sandbox/sandbox';
import type { Run } from './run';
import type { Step, Story, TakenStep } from './steps';

export function* followSteps(run: Run, steps: readonly TakenStep[]): Turns<void> {
  for (const taken of steps) if (!run.hasFailed) yield* followStep(run, taken);
}

interface Changes {
  /** When the rest ends, if not when the story's did. */
  until?: number;
  beforeStep?(run: Run, step: Step): void;
}

/** Its steps, and then its rest. */
export function* followStory(run: Run, story: Story, { until = story.elapsed, beforeStep }: Changes = {}): Turns<void> {
  for (const taken of story.taken) {
    beforeStep?.(run, taken.step);
    if (!run.hasFailed) yield* followStep(run, taken);
  }
  yield* run.rest(until);
}

function* followStep(run: Run, { step, call, time: then, isLastDue }: TakenStep): Turns<void> {
  const { time } = run.sandbox;
  if (call) {
    const alike = run.calls.like(call.which);
    for (const each of alike.length === call.among ? [alike[call.rank]!] : alike) {
      if (run.calls.pending.includes(each)) yield* run.answer(each, step.kind === 'reject');
    }
  } else if (step.kind === 'timer') {
    for (let goesOn = true; goesOn && time.elapsed + time.toNextTimer <= then; goesOn = !!isLastDue)
      yield* run.fireTimer();
    if (time.elapsed + time.toNextTimer >= then) time.skipTo(then);
  } else yield* run.takeIfPossible(step);
}

/** Lets events happen while no hook is mounted. One that needs the hook, such as a message on its socket, cannot. */
export function* happenEarly(run: Run, events: readonly TakenStep[]): Turns<void> {
  for (const { step } of events) {
    yield* run.perform(() => {
      try {
        run.begin(step);
      } catch {
        // It is noted in `thrownByEvent`.
      }
    });
  }
}
