// The line of the user's that is likeliest to blame.
import { foreignFrames, isObject, Legend, lineOfFrame, packageOf, plain, relativePath, userFrame } from '../../core';
import type { Line, Site } from '../../env/stack';
import type { Observation } from '../play/observation';
import type { Setup } from '../play/setup';
import type { Update } from '../play/trace';
import type { Blame, Evidence } from '../search/law';

export interface Culprit {
  site: Site;
  line: Line;
  /** What to say of it, and where each slot that this names is. */
  text: string;
}

/** The run in which it goes wrong. */
export const faultyRun = ({ law, story, other }: Evidence): Observation => (law.isOtherAtFault ? other! : story);

/** The last update of a slot that ends differently in the two runs, or else the last of any. */
export function updateToBlame(evidence: Evidence): Update | undefined {
  const { compared } = evidence;
  const updates = [...faultyRun(evidence).trace!.updates.values()];
  const differs = ({ slot }: Update): boolean =>
    compared?.own.trace!.state[slot.index] !== compared?.other.trace!.state[slot.index];
  return updates.findLast((update) => update.isOfSubject && differs(update)) ?? updates.at(-1);
}

const userLineOf = (site: Site | undefined): Line | undefined =>
  isObject(site) && typeof site.stack === 'string' ? lineOfFrame(userFrame(site)) : undefined;

/** A request is often sent by a client that many hooks share. This leaves out the frames before the slot's own file. */
function inFileOf({ slot }: Update, site: Site | undefined): Site | undefined {
  const file = userLineOf(slot.site)?.file;
  const frames = site ? foreignFrames(site) : [];
  const own = frames.findIndex((frame) => lineOfFrame(frame)?.file === file);
  return own > 0 ? { stack: frames.slice(own).join('\n') } : site;
}

function updateSuspects(update: Update): Blame[] {
  const { slot, from } = update;
  const effect = from?.effect;
  const by = (legend: Legend): string =>
    effect ? ` by ${legend.name(effect.slot)}${effect.hasCleanup ? '' : ', which has no cleanup'}` : '';
  return [
    {
      site: inFileOf(update, from?.site),
      say: (line, legend) =>
        `${legend.name(slot)} was last set from ${from!.call.label}, started at ${line}${by(legend)}.`,
    },
    { site: inFileOf(update, update.site), say: (line, legend) => `${legend.name(slot)} was last set at ${line}.` },
    {
      site: slot.site,
      say: (line, legend) => `${legend.name(slot)} was last set by a package, for the call at ${line}.`,
    },
  ];
}

/** For a fault that no one call is to blame for. The hook's last call of React is the nearest to what it returns. */
function inTheHook({ trace }: Observation, { site }: Setup): Blame {
  const last = trace!.hookCalls.at(-1);
  if (!last) return { site, say: (line) => `It comes from the hook that is explored at ${line}.` };
  return {
    site: last.site,
    say: (line, legend) => `It comes from the hook that calls ${legend.name(last)} at ${line}.`,
  };
}

function suspects(evidence: Evidence, setup: Setup): Blame[] {
  const { law, story, violation } = evidence;
  const hook = inTheHook(story, setup);
  if (violation?.site)
    return [
      { site: violation.site, say: (line) => `It comes from ${line}.` },
      ...(violation.site.stack && story.trace!.hookCalls.length ? [hook] : []),
    ];
  const blamed = law.blame?.(evidence);
  if (blamed) return [blamed];
  const update = updateToBlame(evidence);
  return [...(update ? updateSuspects(update) : []), ...(law.remedy ? [hook] : [])];
}

export function culpritOf(evidence: Evidence, setup: Setup): Culprit | undefined {
  const all = suspects(evidence, setup);
  // A line in a package is no help, unless the hook is that package's.
  const isOwn = ({ site }: Blame): boolean => !packageOf(userLineOf(site)?.file);
  for (const { site, say } of [...all.filter(isOwn), ...all]) {
    const line = userLineOf(site);
    if (!line) continue;
    const legend = new Legend();
    const sentence = say(`${plain(relativePath(line.file), Infinity)}:${line.line}`, legend);
    // A law that blames a dependency array knows it by its line alone.
    const atLine = evidence.story.trace!.hookCalls.find(
      (call) => call.site && userFrame(call.site) === userFrame(site!),
    );
    if (atLine && legend.isEmpty) legend.name(atLine);
    if (evidence.violation?.slot) legend.name(evidence.violation.slot);
    return { site: site!, line, text: [sentence, ...legend.takeLines()].join('\n') };
  }
  return undefined;
}
