// The option `focused` leaves out the stories that are least likely to show what a shorter one does not.
import type { Run } from '../play/run';
import { isUsersStep, type Step } from '../play/steps';

/** A component has many props, and these pairs with a change of one tell little unless the first has started work. */
function canOnlyOvertake(last: Step, next: Step): boolean {
  return last.kind === 'input' ? next.kind === 'event' : next.kind === 'input';
}

/** Which of the possible `steps` may follow those that the run has `taken`. */
export function focus(run: Run, taken: Step[], steps: Step[]): Step[] {
  const users = taken.filter(isUsersStep);
  const hasWaited = taken[0]?.kind === 'wait';
  if (!users.length) {
    // A call behind a debounce must be under way before a step of the user's can overtake it.
    const hasBegunLoading =
      taken.length === 1 && taken[0]!.kind === 'timer' && run.calls.all.every(({ startedAt }) => startedAt > 0);
    if (hasBegunLoading) return run.calls.all.length ? steps.filter(isUsersStep) : [];
    if (hasWaited) return steps.filter(isUsersStep);
    return taken.length ? [] : steps;
  }
  if (users.at(-1)!.kind === 'rerender') return [];
  // Whatever could follow is played without that step.
  const isActed = ['action', 'event'].includes(taken.at(-1)!.kind);
  if (run.subject.view && isActed && !run.work.hasChangedAnything) return [];

  const hasStartedWork = run.work.hasStarted;
  // The same steps of the user's are played after a wait.
  const isLoading = !hasWaited && run.work.wasLoading;
  return steps.filter((step) => {
    if (step.kind === 'resolve' || step.kind === 'reject') return run.calls.pending[step.at]!.origin > 0;
    if (step.kind === 'timer' || step.kind === 'unmount' || step.kind === 'rerender') return hasStartedWork;
    if (isLoading) return false;
    if (run.subject.view && !hasStartedWork && canOnlyOvertake(users.at(-1)!, step)) return false;
    if (step.kind !== 'input') return true;
    return run.subject.input ? !step.at && hasStartedWork : true;
  });
}
