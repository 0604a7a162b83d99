// The one experiment for staleness: play a story with some slots' kept functions, then with their newest, and compare.
import type { Content } from '../observe/content';
import type { Observation } from '../play/observation';
import type { Run, RunOptions } from '../play/run';
import type { RunPlan } from '../play/runs';
import type { Turns } from '../sandbox/sandbox';
import { Bodies, type Body } from './bodies';
import { SAME_DATE, sideOf, type Comparisons, type Mismatch } from './comparisons';
import type { Blame, Evidence } from './law';

export interface Experiment extends Pick<RunOptions, 'allowsUnhandled'> {
  slots: readonly number[];
  /** Plays the story, and puts the bodies to use. */
  steps(run: Run, bodies: Bodies): Turns<void>;
  contentOf(observation: Observation): Content;
  /** How it ends with no slot tried. If the newest functions end the same, the kept ones need no run. */
  untouched?: Observation;
  /** Whether the kept functions do nothing but what the story does. If not, a run that fails proves nothing. */
  isStory?: boolean;
  counts?(path: string, kept: Content, newest: Content): boolean;
}

function planOf({ steps, allowsUnhandled }: Experiment, slots: readonly number[], body: Body): RunPlan {
  const bodies = new Bodies(slots, body);
  return { ...bodies.variant, allowsUnhandled, prepare: () => bodies.beginRun(), steps: (run) => steps(run, bodies) };
}

function* compare(
  experiment: Experiment,
  slots: readonly number[],
  comparisons: Comparisons,
): Turns<Mismatch | undefined> {
  const { contentOf, untouched, isStory, counts = () => true } = experiment;
  const [own, other] = [planOf(experiment, slots, 'kept'), planOf(experiment, slots, 'newest')];
  const provesNothing = ({ hasStrayed, failure }: Observation): boolean => hasStrayed || (!!failure && !isStory);

  const newest = yield* comparisons.runs.play(other);
  comparisons.requireOpened(newest);
  if (provesNothing(newest)) return undefined;
  if (untouched && !comparisons.differences(contentOf(untouched), contentOf(newest)).length) return undefined;
  const kept = isStory ? untouched! : yield* comparisons.runs.play(own);
  if (provesNothing(kept)) return undefined;

  const [before, after] = [sideOf(kept, own, contentOf), sideOf(newest, other, contentOf)];
  const differing = comparisons
    .differences(before.content, after.content)
    .filter((path) => counts(path, before.content, after.content));
  const paths = yield* comparisons.steadyAmong(differing, [before, after], contentOf, SAME_DATE);
  return paths.length ? { own: isStory ? undefined : own, other, paths, slot: slots[0] } : undefined;
}

/** Most are sound, so all are tried together first. Only one that makes a difference alone can be named. */
export function* findStaleSlot(experiment: Experiment, comparisons: Comparisons): Turns<Mismatch | undefined> {
  const { slots, isStory } = experiment;
  const together = slots.length ? yield* compare(experiment, slots, comparisons) : undefined;
  if (!together || slots.length === 1) return together;
  for (const slot of slots) {
    const alone = yield* compare(experiment, [slot], comparisons);
    if (alone) return alone;
  }
  return isStory ? { ...together, slot: undefined } : undefined;
}

/** A law's `blame`, for the slot that the experiment found. */
export const blameSlot =
  (say: Blame['say']) =>
  ({ other, slot }: Evidence): Blame | undefined =>
    slot === undefined ? undefined : { site: other!.trace!.hookCalls[slot]?.site, say };
