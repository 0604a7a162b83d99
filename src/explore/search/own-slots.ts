// Which effects, memos and callbacks are the hook's own. A library leaves things out of its lists on purpose, and no user
// can mend that.
import { callingFrames, lineOfFrame, packageOf } from '../../core';
import type { Effect } from '../../runtime/model/effect';
import { followStory } from '../play/follow';
import type { Observation } from '../play/observation';
import type { Run } from '../play/run';
import type { Runs } from '../play/runs';
import type { Turns } from '../sandbox/sandbox';

export type SlotKind = 'effect' | 'memo' | 'callback';

export interface ListedSlot {
  index: number;
  kind: SlotKind;
  hasEmptyList: boolean;
  hasCleanup: boolean;
  /** The package that calls React, and that of the hook which `use` calls. The project is ''. */
  caller: string;
  outermost: string;
  mayBeStale: boolean;
}

const KINDS: Partial<Record<string, SlotKind>> = {
  useEffect: 'effect',
  useLayoutEffect: 'effect',
  useInsertionEffect: 'effect',
  useImperativeHandle: 'effect',
  useMemo: 'memo',
  useCallback: 'callback',
};

function listedSlotsOf({ trace, subject, setup }: Run): ListedSlot[] {
  return trace!.hookCalls.flatMap(({ index, site, kind: hook }) => {
    const kind = KINDS[hook];
    if (!kind || !site) return [];
    const slot = subject.tree.slots[index] as Partial<Effect> | undefined;
    const frames = callingFrames(site);
    const line = lineOfFrame(frames.find((frame) => !packageOf(frame)));
    return {
      index,
      kind,
      hasEmptyList: slot?.deps?.length === 0,
      hasCleanup: slot?.cell?.cleanup !== undefined,
      caller: packageOf(frames[0]),
      outermost: frames.map(packageOf).findLast(Boolean) ?? '',
      mayBeStale: !line || (setup.steering.mayBeStale?.(line) ?? true),
    };
  });
}

export class OwnSlots {
  private listed: ListedSlot[] = [];
  private surveyed = 0;
  private readonly setAside = new Set<number>();

  constructor(private readonly runs: Runs) {}

  /** Those of the project's code, or where it has none of these kinds, of the library whose hook is explored. */
  *of(story: Observation, ...kinds: SlotKind[]): Turns<ListedSlot[]> {
    yield* this.survey(story);
    const all = this.listed.filter(({ kind }) => (kind === 'callback') === kinds.includes('callback'));
    const projects = all.filter(({ caller }) => !caller);
    const own = projects.length ? projects : all.filter(({ caller, outermost }) => caller === outermost);
    return own.filter(({ index, kind }) => kinds.includes(kind) && this.isSuspect(index));
  }

  /** Those that the story has kept, a library's too, since it may have been handed the list. */
  *keptCallbacks(story: Observation): Turns<number[]> {
    if (story.keptCallbacks.length && this.runs.setup.steering.mayBeStale) yield* this.survey(story);
    return story.keptCallbacks.filter((index) => this.isSuspect(index));
  }

  /** So that the search goes on to the others. */
  putAside(index: number): void {
    this.setAside.add(index);
  }

  private isSuspect(slot: number): boolean {
    return !this.setAside.has(slot) && this.listed.find(({ index }) => index === slot)?.mayBeStale !== false;
  }

  /** Hooks keep their order, so this is needed again only if a component had returned before its first. */
  private *survey(story: Observation): Turns<void> {
    if (story.slotCount <= this.surveyed) return;
    this.surveyed = story.slotCount;
    yield* this.runs.play({
      isTraced: true,
      steps: (run) => followStory(run, story),
      watch: (run) => ({ onRest: () => void (this.listed = listedSlotsOf(run)) }),
    });
  }
}
