import { plain } from '../../core';
import { askedBy } from '../play/calls';
import { followStory } from '../play/follow';
import { plainState } from '../play/reading';
import type { Run } from '../play/run';
import type { RunPlan } from '../play/runs';
import { courseOf } from '../search/comparisons';
import type { LawDefinition } from '../search/law';

/** In horizons: how long a debounce or a throttle is given to ask. */
const PATIENCE = 30;

const asksOf = ({ calls, reads }: Run): Set<string> => new Set([...calls.all.map(askedBy), ...reads.keys()]);

export const keys: LawDefinition = {
  isOnByDefault: false,
  sentence: 'A new input is not asked for',
  remedy: 'Add what it reads to the key of the query, or to the dependencies of what asks.',
  *compare(story, comparisons) {
    const { isMounted, input } = story.subject;
    const kinds = comparisons.kindsOf(story);
    if (!isMounted || !input || kinds.filter((kind) => kind !== 'resolve').join() !== 'input') return undefined;

    const states = new Map<Run, string[]>();
    const mounting = (at: number): RunPlan => ({
      input: at,
      *steps(run) {
        states.set(run, plainState(run.subject));
        yield* run.rest(story.setup.horizon);
      },
    });
    const other = mounting(input);
    const fresh = yield* comparisons.runs.play(other);
    const notAskedIn =
      (asked: Set<string>) =>
      (ask: string): boolean =>
        !asked.has(ask);
    let missing = fresh.hasFailed ? [] : [...asksOf(fresh)].filter(notAskedIn(asksOf(story)));
    if (!missing.length) return undefined;

    // What has the time or a random part in it is never asked for twice.
    const twin = yield* comparisons.playOnOtherDate(other, courseOf(fresh));
    const again = asksOf(twin);
    const until = story.elapsed + PATIENCE * story.setup.horizon;
    const patient = yield* comparisons.runs.play({ steps: (run) => followStory(run, story, { until }) });
    missing = missing.filter((ask) => again.has(ask)).filter(notAskedIn(asksOf(patient)));
    // An input that only gives state its first value is rightly not looked at again.
    const first = yield* comparisons.runs.play(mounting(0));
    const isSeeded = states
      .get(fresh)!
      .some((state, slot) => state === states.get(twin)![slot] && state !== states.get(first)![slot]);
    const [ask] = isSeeded ? missing.filter((each) => fresh.reads.has(each)) : missing;
    if (!ask) return undefined;
    return {
      other,
      paths: [],
      tell({ calls, reads, trace }) {
        const call = calls.all.find((each) => askedBy(each) === ask);
        const site = call ? trace!.siteOf(call) : reads.get(ask);
        return { text: `A new mount with this input asks for ${plain(ask, 200)}, and the story never does.`, site };
      },
    };
  },
};
