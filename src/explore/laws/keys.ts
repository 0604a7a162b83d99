import { plain } from '../../core';
import { followStory } from '../play/follow';
import { plainState } from '../play/reading';
import type { RunPlan } from '../play/runs';
import { courseOf } from '../search/comparisons';
import type { Observation } from '../play/observation';
import type { LawDefinition } from '../search/law';

/** In horizons: how long a debounce or a throttle is given to ask. */
const PATIENCE = 30;

const asksOf = ({ calls, reads }: Observation): Set<string> => new Set([...calls.map(({ asks }) => asks), ...reads]);

export const keys: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A new input is not asked for',
  remedy: 'Add what it reads to the key of the query, or to the dependencies of what asks.',
  readsCalls: true,
  *compare(story, comparisons) {
    const { isMounted, input } = story;
    const kinds = comparisons.kindsOf(story);
    if (!isMounted || !input || kinds.filter((kind) => kind !== 'resolve').join() !== 'input') return undefined;

    // How the latest of these runs stood once it had mounted.
    let mounted: string[] = [];
    const mounting = (at: number): RunPlan => ({
      input: at,
      *steps(run) {
        mounted = plainState(run.subject);
        yield* run.rest(comparisons.setup.horizon);
      },
    });
    const other = mounting(input);
    const fresh = yield* comparisons.runs.play(other);
    const freshState = mounted;
    const notAskedIn =
      (asked: Set<string>) =>
      (ask: string): boolean =>
        !asked.has(ask);
    let missing = fresh.failure ? [] : [...asksOf(fresh)].filter(notAskedIn(asksOf(story)));
    if (!missing.length) return undefined;

    // What has the time or a random part in it is never asked for twice.
    const twin = yield* comparisons.playOnOtherDate(other, courseOf(fresh));
    const [again, twinsState] = [asksOf(twin), mounted];
    const until = story.elapsed + PATIENCE * comparisons.setup.horizon;
    const patient = yield* comparisons.runs.play({ steps: (run) => followStory(run, story, { until }) });
    missing = missing.filter((ask) => again.has(ask)).filter(notAskedIn(asksOf(patient)));
    // An input that only gives state its first value is rightly not looked at again.
    yield* comparisons.runs.play(mounting(0));
    const isSeeded = freshState.some((state, slot) => state === twinsState[slot] && state !== mounted[slot]);
    const [ask] = isSeeded ? missing.filter((each) => fresh.reads.includes(each)) : missing;
    if (!ask) return undefined;
    return {
      other,
      paths: [],
      tell({ calls, trace }) {
        const site = trace!.siteOfCall(calls.findIndex(({ asks }) => asks === ask)) ?? trace!.reads.get(ask);
        return { text: `A new mount with this input asks for ${plain(ask, 200)}, and the story never does.`, site };
      },
    };
  },
};
