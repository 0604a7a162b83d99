// The steps and the laws of long stories.
import { isHandlerName } from '../../explore/observe/paths';
import { flat, type Code } from '../../harness/plan/code';
import type { Choices, HandlerSite } from '../../harness/plan/plan';
import { WITH_NOTHING } from './handlers';
import { ONLY_ERRORS, type Trial } from './trial';
import { outcomeOf } from './worth';

/** A cache may not ask again for a second or two. */
const HORIZON = 2500;
const MOST_MEDIA_QUERIES = 6;

/** By prop, for the handlers that come up only late in a story. One whose places disagree gets an event. */
function waysByProp(sites: HandlerSite[]): Record<string, Code> {
  const firstWay = ({ ways }: HandlerSite): string => flat(ways[0] ?? '');
  const agreed = sites.filter((site) =>
    sites.every((each) => each.prop !== site.prop || firstWay(each) === firstWay(site)),
  );
  return Object.fromEntries(
    agreed.flatMap(({ prop, ways: [way] }) => (way || !isHandlerName(prop) ? [[prop, way ?? WITH_NOTHING]] : [])),
  );
}

/** A waived law is not played, so nothing shows that its waiver could be removed. */
function lawsOfLists(trial: Trial): Choices['laws'] {
  const hasMemo = trial.plan.shortLists.some(({ isMemo, isPursued }) => isMemo && isPursued);
  return {
    ...ONLY_ERRORS,
    errors: false,
    dependencies: !trial.excuses('dependencies'),
    staleClosure: !trial.excuses('staleClosure'),
    staleMemo: hasMemo && !trial.excuses('staleMemo'),
  };
}

type Surroundings = Pick<Choices, 'channels' | 'mediaQueries'>;

/** The wrapper's fakes, and the media queries. For a component, only those at whose change it renders. */
export async function surroundingsOf(trial: Trial, choices: Choices): Promise<Surroundings> {
  const all: Surroundings = {
    channels: [...trial.wrappersChannels].filter((channel) => channel !== 'matchMedia'),
    mediaQueries: [...trial.mediaQueries].sort().slice(0, MOST_MEDIA_QUERIES),
  };
  if (!trial.plan.view) return all;
  const commitsIn = async (steps: string[]): Promise<number> =>
    (await outcomeOf(trial, { ...choices, ...all }, steps)).commits;
  const atRest = await commitsIn(['wait']);
  async function heardOf<Name extends string>(events: Name[]): Promise<Name[]> {
    const heard: Name[] = [];
    for (const name of events) if ((await commitsIn(['wait', `event ${name}`])) > atRest) heard.push(name);
    return heard;
  }
  return { channels: await heardOf(all.channels), mediaQueries: await heardOf(all.mediaQueries) };
}

export function withEveryStep(trial: Trial, choices: Choices, around: Surroundings): Choices {
  const { plan, hasRequested } = trial;
  const played = Object.entries(choices.handlers).filter(([name]) => !choices.unplayed.includes(name));
  const channels = [...choices.channels.filter((channel) => channel !== 'matchMedia'), ...around.channels];
  return {
    ...choices,
    handlers: { ...waysByProp(plan.view?.handlers ?? []), ...Object.fromEntries(played) },
    channels: hasRequested ? [...channels, 'server'] : channels,
    mediaQueries: around.mediaQueries,
    horizon: HORIZON,
    comparesStores: true,
    laws: lawsOfLists(trial),
  };
}

/** A child may call a component's callback in a way that no step does, as from a table's cell. */
export function callingCallbacks(trial: Trial, choices: Choices): Choices | undefined {
  const { view, shortLists } = trial.plan;
  const hasCallback = !!view && shortLists.some(({ isCallback, isPursued }) => isCallback && isPursued);
  if (!hasCallback || trial.excuses('staleClosure') || trial.excuses('uncalledCallback')) return undefined;
  return { ...choices, laws: { ...ONLY_ERRORS, errors: false, uncalledCallback: true } };
}
