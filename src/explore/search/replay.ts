import { maskSecrets } from '../../core';
import { impossibleStepError } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import type { Run } from '../play/run';
import { isHandlers, labelOf, possibleSteps, WAIT, type Step } from '../play/steps';
import type { Stories } from './stories';

/** Plays the one story whose steps have these labels. */
export function* replay(stories: Stories, labels: readonly string[]): Turns<void> {
  const { setup, runs, laws } = stories;
  const mounted = setup.steering.skipsWarmUp ? undefined : yield* stories.warmUp();
  if (mounted && !labels.length) {
    runs.countShared();
    return yield* stories.judge(mounted, []);
  }
  const steps: Step[] = [];
  function* takeLabelled(run: Run): Turns<void> {
    for (const [index, label] of labels.entries()) {
      // The story has shown what it had to.
      if (run.hasFailed && run.violations.size) break;
      const possible = run.hasFailed ? [] : possibleSteps(setup, run.situation);
      const names = possible.map((step) => labelOf(step, setup, run.calls.pending));
      // A report prints a step without its secrets.
      const masked = (): string[] => names.map((name) => maskSecrets(name));
      const isNamed = (step: Step, at: number): boolean =>
        names[at] === label || (isHandlers(step) && step.name === label);
      const step =
        label === WAIT.kind && !run.hasFailed ? WAIT : (possible.find(isNamed) ?? possible[masked().indexOf(label)]);
      if (!step) throw impossibleStepError(label, index, masked());
      yield* run.take((steps[index] = step));
    }
    yield* stories.rest(run);
  }
  yield* stories.judge(yield* runs.play({ laws, steps: takeLabelled }), steps);
  stories.depth = steps.length;
}
