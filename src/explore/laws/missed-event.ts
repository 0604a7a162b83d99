import { nothingToTryError } from '../sandbox/refusals';
import type { Turns } from '../sandbox/sandbox';
import { followSteps, happenEarly } from '../play/follow';
import type { LawDefinition } from '../search/law';
import { withoutRenderCounts } from '../search/render-counts';
import type { Run } from '../play/run';
import type { Observation } from '../play/observation';
import type { RunPlan } from '../play/runs';

/**
 * The story's last step is an event, and the one before it renders; with no such step, the mount does.
 * `arrange` is called just before that render, and `finish` just after it.
 */
function aroundRender(
  story: Observation,
  arrange: (run: Run) => Turns<void> | void,
  finish?: (run: Run) => Turns<void>,
): RunPlan {
  const before = story.taken.slice(0, -1);
  function* steps(run: Run): Turns<void> {
    yield* followSteps(run, before.slice(0, -1));
    if (before.length) yield* arrange(run) ?? [];
    yield* followSteps(run, before.slice(-1));
    yield* finish?.(run) ?? [];
    yield* run.rest(story.elapsed);
  }
  return { prepare: before.length ? undefined : arrange, steps };
}

export const missedEvent: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A change between a render and its effects is missed',
  otherRun: 'with the event before the effects',
  remedy: 'Read the value again in the effect, after subscribing, or use useSyncExternalStore.',
  checkSetup({ events }) {
    if (!Object.keys(events).length) throw nothingToTryError('missedEvent', 'Give explore() some events');
  },
  *compare(story, comparisons) {
    const event = story.taken.at(-1);
    const renders = ['input', 'action', undefined].includes(story.taken.at(-2)?.step.kind);
    if (event?.step.kind !== 'event' || !renders || !story.isMounted) return undefined;

    const slipIn = (run: Run): void => void (run.subject.beforeEffects = () => happenNow(run));
    function happenNow(run: Run): void {
      try {
        run.begin(event!.step);
      } catch {
        // It needs what the effect has yet to make. It is noted in `thrownByEvent`.
      }
    }
    function* ifNoEffectFired(run: Run): Turns<void> {
      const isStillToCome = run.subject.beforeEffects ?? run.thrownByEvent;
      run.subject.beforeEffects = undefined;
      if (isStillToCome) yield* followSteps(run, [event!]);
    }
    const found = yield* comparisons.compare(story, aroundRender(story, slipIn, ifNoEffectFired));
    const mismatch = yield* withoutRenderCounts(found, story, comparisons);
    if (!mismatch) return undefined;

    // No hook can hear a key that was pressed before it listened. Only what the render itself would have read counts.
    const earlier = yield* comparisons.runs.play(aroundRender(story, (run) => happenEarly(run, [event])));
    const unreadable = new Set(comparisons.differences(story.content, earlier.content));
    const paths = mismatch.paths.filter((path) => !unreadable.has(path));
    return paths.length ? { ...mismatch, paths } : undefined;
  },
};
