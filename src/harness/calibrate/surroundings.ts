// Finds what the world can do to a hook: the events that it listens for, and the fakes that it uses.
import { isHandlerName } from '../../env/conventions';
import type { Use } from '../../explore/inner';
import type { Channel } from '../../world/channels';
import { flat } from '../plan/code';
import type { Harness } from '../plan/harness';
import type { HandlerSite } from '../plan/plan';
import type { Rig } from '../rig/rig';
import { WITH_NOTHING } from './candidates';
import { isFine } from './mount';

const MOST_EVENTS = { usual: 4, wide: 12 };
const MOST_MEDIA_QUERIES = 6;
const LONGEST_REST = 120_000;
/** Those after which the page is gone, or that only tell of a failure. No law can be held to them. */
const NO_STORY = /unload|^pagehide|error|rejection|^message|^abort|^storage/;

/** Gives the names of a kind that a mount uses more often than that of the wrapper alone, and those that are only the wrapper's. */
async function usesAtMount(
  rig: Rig,
  harness: Harness,
): Promise<(kind: Use['kind']) => Record<'own' | 'wrappers', string[]>> {
  const { uses } = await rig.play(harness, []);
  const alone =
    uses.length && rig.plan.wrapper
      ? (
          await rig.play(harness, [], {
            use: () => 0,
            options: () => ({ actions: {}, attach: undefined, select: undefined }),
          })
        ).uses
      : [];
  return (kind) => {
    const count = (among: Use[], name: string): number =>
      among.filter((use) => use.kind === kind && use.name === name).length;
    const names = [...new Set(uses.flatMap((use) => (use.kind === kind ? use.name : [])))];
    const own = names.filter((name) => count(uses, name) > count(alone, name));
    return { own, wrappers: names.filter((name) => !own.includes(name)) };
  };
}

/** Keeps each event that the hook listens for and, if one thing changes at a time, each of its fakes and its router. */
export async function chooseSurroundings(rig: Rig, harness: Harness): Promise<Harness> {
  const namesOf = await usesAtMount(rig, harness);
  const takes = async (name: string, more: Partial<Harness>): Promise<boolean> =>
    isFine(await rig.play({ ...harness, ...more }, [`event ${name}`]));

  const events: string[] = [];
  const { isWide } = rig.plan;
  const most = MOST_EVENTS[isWide ? 'wide' : 'usual'];
  for (const type of namesOf('event').own.filter((each) => /^[a-z]+$/.test(each) && (isWide || !NO_STORY.test(each))))
    if (events.length < most && (await takes(type, { events: [type] }))) events.push(type);
  if (rig.plan.calls[harness.call]!.kind !== 'varied') return { ...harness, events };

  const channels: Channel[] = [];
  const { wrappers } = namesOf('channel');
  for (const channel of [...rig.used('channel'), ...(rig.plan.routing ? ['route'] : [])] as Channel[])
    if (!wrappers.includes(channel) && (await takes(channel, { channels: [channel] }))) channels.push(channel);
  return { ...harness, events, channels };
}

/** By prop, a way to call each other function that a child is given. One whose places disagree is left out. */
function otherFunctions(sites: HandlerSite[]): Harness['handlers'] {
  const firstWay = ({ ways }: HandlerSite): string => flat(ways[0] ?? '');
  const isAgreed = (site: HandlerSite): boolean =>
    sites.every((each) => each.prop !== site.prop || firstWay(each) === firstWay(site));
  const others = sites.filter((site) => !isHandlerName(site.prop) && isAgreed(site));
  return Object.fromEntries(others.map(({ prop, ways }) => [prop, ways[0] ?? WITH_NOTHING]));
}

/** A rest lasts until the first slow timer has fired, and until a cache would ask again. */
async function horizonFor(rig: Rig, harness: Harness): Promise<number | undefined> {
  const { nextTimerAt = Infinity } = (await rig.play(harness, [])).sight ?? {};
  return Math.max(nextTimerAt <= LONGEST_REST ? nextTimerAt : 0, rig.plan.horizon ?? 0) || undefined;
}

/**
 * With every other step that can give the hook a new value: a new answer, the wrapper's fakes, each media query alone, and a
 * child's call of a setter or a render prop. These have not been tried, and race with everything.
 */
export async function withEveryStep(rig: Rig, harness: Harness): Promise<Harness> {
  const channels = new Set([...harness.channels, ...(rig.used('channel') as Channel[])]);
  channels.delete('matchMedia');
  if (rig.hasRequested) channels.add('server');
  return {
    ...harness,
    handlers: { ...otherFunctions(rig.plan.view?.handlers ?? []), ...harness.handlers },
    channels: [...channels],
    horizon: await horizonFor(rig, harness),
    mediaQueries: rig.used('query').slice(0, MOST_MEDIA_QUERIES),
  };
}
