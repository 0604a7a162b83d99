// Cancelling is not a race, nor is timing out. But work that was overtaken and still changed the result was not
// cancelled, so an update that is lost because two actions overlap remains a race.
import type { Turns } from '../sandbox/sandbox';
import type { Call } from '../play/calls';
import type { Comparisons } from './comparisons';
import type { Content } from '../observe/content';
import { followStory } from '../play/follow';
import type { GivenUp } from './in-order';
import type { Watcher } from '../play/watcher';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';
import { isUsersStep, type Step, type Story } from '../play/steps';

const CAN_GIVE_UP: Array<Step['kind']> = ['action', 'event', 'unmount', 'timer'];

/** The work that was pending up to the story's last step that could give it up, and that changed nothing but `ignored`. */
export function* findGivenUp(
  story: Story,
  comparisons: Comparisons,
  ignored: ReadonlySet<string>,
  /** Whether a new input may give work up too. */
  byInput: boolean,
): Turns<GivenUp | undefined> {
  const steps = story.taken.map(({ step }) => step);
  const last = steps.map(({ kind }) => CAN_GIVE_UP.includes(kind) || (byInput && kind === 'input')).lastIndexOf(true);
  if (last < 0) return undefined;

  const pendingBefore: Array<{ calls: Call[]; timers: number[] }> = [];
  const effective = new Set<Call | number | undefined>();
  function watch(run: Run): Watcher {
    let before: Content = new Map();
    return {
      onRendered(work) {
        const now = contentSoFar(run);
        if (comparisons.differences(before, now).some((path) => !ignored.has(path))) effective.add(work);
        before = now;
      },
    };
  }
  function noteWork(run: Run): void {
    pendingBefore.push({ calls: [...run.calls.pending], timers: run.sandbox.time.timers });
  }
  yield* comparisons.runs.play({ watch, steps: (run) => followStory(run, story, { beforeStep: noteWork }) });

  const givenUp: GivenUp = { calls: [], timersBefore: new Set() };
  pendingBefore.slice(0, last + 1).forEach(({ calls, timers }, index) => {
    const step = steps[index]!;
    if (!isUsersStep(step) && step.kind !== 'timer') return;
    givenUp.calls.push(...calls.filter((call) => !effective.has(call)));
    if (isUsersStep(step) && timers.length && !timers.some((timer) => effective.has(timer)))
      givenUp.timersBefore.add(index);
  });
  return givenUp.calls.length || givenUp.timersBefore.size ? givenUp : undefined;
}
