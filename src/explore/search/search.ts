// Chooses how stories are picked, and says what a search came to.
import { located } from '../../core';
import { noResultError, nothingToOrderError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { everyStory } from './every-story';
import type { Evidence, Laws } from './law';
import { replay } from './replay';
import { withinRuns } from '../play/runs';
import type { Setup } from '../play/setup';
import { Stories, type SetsAside } from './stories';

export interface Exploration {
  runs: number;
  /** Every story of up to this many steps was played. */
  depth: number;
  /** False if it stopped at `maxRuns`. */
  complete: boolean;
  /** How many `later` calls and timers the runs started. */
  calls: number;
  timers: number;
}

function* playStories(stories: Stories): Turns<{ stories: Stories; complete: boolean }> {
  const { replay: labels } = stories.setup;
  return { stories, complete: yield* withinRuns(labels ? replay(stories, labels) : everyStory(stories)) };
}

/** Gives the evidence against each law that is broken, or else how far it got. Throws if it cannot tell. */
export async function search(
  setup: Setup,
  laws: Laws,
  sandbox: Sandbox,
  setsAside?: SetsAside,
): Promise<Evidence[] | Exploration> {
  const { site } = setup;
  const begin = (): Stories => new Stories(setup, laws, sandbox, setsAside);
  const { stories, complete } = await sandbox.playOut(() => playStories(begin()));
  const { evidence, comparisons, depth } = stories;
  const { played: runs, calls, timers } = stories.runs;
  if (evidence.size) return [...evidence.values()];
  if (comparisons.doubt) throw located(comparisons.doubt, site);
  if (complete && !stories.hadResult) throw located(noResultError(), site);
  const hasChoices =
    setup.inputs.length > 1 || stories.hadHandler || Object.keys({ ...setup.actions, ...setup.events }).length > 0;
  if (!hasChoices && !calls && !timers) throw located(nothingToOrderError(), site);
  return { runs, depth, complete, calls, timers };
}
