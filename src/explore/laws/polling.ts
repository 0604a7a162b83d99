import type { Site } from '../../env/stack';
import { followStory } from '../play/follow';
import type { RunPlan } from '../play/runs';
import type { LawDefinition } from '../search/law';

/** A countdown or an animation that merely runs to its end takes fewer. */
const MOST_TIMERS = 1000;

export const polling: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A chain of timers goes on after unmount',
  remedy: 'Have the cleanup clear the timer, and set a flag that keeps an answer from starting the next.',
  *compare(story, { runs }) {
    if (story.subject.isMounted || !story.hasTimerLeft) return undefined;
    let isEndless = false;
    let site: Site | undefined;
    const other: RunPlan = {
      *steps(run) {
        const { time } = run.sandbox;
        yield* followStory(run, story);
        // An interval is for `afterUnmount` to report.
        const goesOn = (): boolean => !run.hasFailed && time.toNextTimer < Infinity && !time.intervals.length;
        for (let count = 0; count < MOST_TIMERS && goesOn(); count++) yield* run.rest(time.elapsed + time.toNextTimer);
        isEndless = goesOn();
        site = time.sites?.get(time.nextTimer!);
      },
    };
    yield* runs.play(other);
    if (!isEndless) return undefined;
    return { other, paths: [], tell: () => ({ text: `After ${MOST_TIMERS} timers it starts yet another.`, site }) };
  },
};
