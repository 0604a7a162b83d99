// Which memos and effects are the hook's own. A library leaves things out of its lists on purpose, and no user can mend that.
import { captureSite, foreignFrames, framesOf, packageOf, userLine } from '../../core';
import type { Site } from '../../env/stack';
import type { Slot } from '../../runtime/tree';
import type { Setup } from '../play/setup';

interface Caller {
  site: Site;
  /** The package that calls React, which is '' for the project. */
  caller: string;
  /** The package of the hook that `use` calls. */
  outermost: string;
  mayLack: boolean;
}

/** The frame that called React there. */
export const frameCalling = (site: Site): string =>
  foreignFrames(site).find((frame) => packageOf(frame) !== 'react') ?? '';

/** Its package, which is '' for the project. */
export const packageCalling = (site: Site): string => packageOf(frameCalling(site));

const fileOf = (frame = ''): string | undefined => userLine({ stack: frame })?.replace(/(:\d+)+$/, '');

/** For a component, whose frame is the last before those of `shallow`. */
function isInComponentsFile(site: Site): boolean {
  const frames = framesOf(site);
  const foreign = foreignFrames(site);
  const calling = frameCalling(site);
  const shallow = frames.findIndex((frame, at) => at > frames.indexOf(calling) && !foreign.includes(frame));
  return fileOf(calling) === fileOf(frames[shallow - 1]);
}

function callerOf(site: Site, { lacksNothing }: Setup): Caller {
  const frames = framesOf(site);
  const use = frames.findIndex((frame) => frame.includes('.callHook ')) - 1;
  return {
    site,
    caller: packageCalling(site),
    outermost: packageOf(frames[use - 1]),
    mayLack: !lacksNothing?.(frameCalling(site)),
  };
}

export class OwnSlots {
  private static readonly bySetup = new WeakMap<Setup, OwnSlots>();
  /** Whether a run has been played to note them. */
  isNoted = false;
  private readonly callers = new Map<number, Caller>();

  constructor(private readonly setup: Setup) {}

  /** Hooks keep their order, so one exploration takes each slot's stack once. */
  static of(setup: Setup): OwnSlots {
    if (!this.bySetup.has(setup)) this.bySetup.set(setup, new OwnSlots(setup));
    return this.bySetup.get(setup)!;
  }

  /** To be called while the hook that asks for the slot is on the stack. */
  note(index: number): void {
    if (!this.callers.has(index)) this.callers.set(index, callerOf(captureSite(), this.setup));
  }

  /** An empty list in a hook that components share says "once", and whether that is right is a matter for that hook. */
  excuseSharedMountEffects(slots: readonly Slot[]): void {
    for (const [index, caller] of this.callers) {
      const slot = slots[index];
      const isOnMount = slot?.kind !== 'useMemo' && slot?.deps?.length === 0;
      if (isOnMount && !isInComponentsFile(caller.site)) caller.mayLack = false;
    }
  }

  /** Those of the project's code, or where there are none, of the library whose hook is explored. */
  get sites(): Map<number, Site> {
    const all = [...this.callers];
    const projects = all.filter(([, { caller }]) => !caller);
    const own = projects.length ? projects : all.filter(([, { caller, outermost }]) => caller === outermost);
    return new Map(own.filter(([, { mayLack }]) => mayLack).map(([index, { site }]) => [index, site]));
  }
}
