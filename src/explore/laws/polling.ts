import type { Site } from '../../env/stack';
import { followStory } from '../play/follow';
import type { RunPlan } from '../play/runs';
import type { Violation } from '../play/watcher';
import type { LawDefinition } from '../search/law';

/** A countdown or an animation that merely runs to its end takes fewer. */
const MOST_TIMERS = 1000;

export const polling: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A chain of timers goes on after unmount',
  remedy: 'Have the cleanup clear the timer, and set a flag that keeps an answer from starting the next.',
  *compare(story, { runs }) {
    if (story.isMounted || !story.hasTimerLeft) return undefined;
    let violation: Violation | undefined;
    const other: RunPlan = {
      *steps(run) {
        const { time } = run.sandbox;
        yield* followStory(run, story);
        // What is running by now is for `afterUnmount` to report.
        if (time.intervals.length || run.opened.size) return;
        const running = (): Array<{ call: string; site: Site | undefined }> => [...time.intervals, ...run.opened];
        const goesOn = (): boolean => !run.hasFailed && time.toNextTimer < Infinity && !running().length;
        for (let count = 0; count < MOST_TIMERS && goesOn(); count++) yield* run.rest(time.elapsed + time.toNextTimer);
        const [started] = running();
        if (started)
          violation = { text: `After ${time.elapsed} ms a timer starts ${started.call}.`, site: started.site };
        else if (goesOn())
          violation = {
            text: `After ${MOST_TIMERS} timers it starts yet another.`,
            site: time.sites?.get(time.nextTimer!),
          };
      },
    };
    yield* runs.play(other);
    return violation && { other, paths: [], tell: () => violation! };
  },
};
