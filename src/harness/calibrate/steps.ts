// Finds how each action or handler can be called, and which are worth the runs.
import type { Harness } from '../plan/harness';
import type { Attempt, Rig } from '../rig/rig';
import { candidatesIn, WITH_NOTHING, type Candidate } from './candidates';
import { isFine, tryInputs, type Failure } from './mount';

/** Each more makes every depth dearer. A hook that returns a library's whole form has over a hundred actions. */
const MOST = { actions: { tried: Infinity, played: 20 }, handlers: { tried: 40, played: 6 } };
/** How many handlers in a row may be needed to show another. */
const MOST_TO_SHOW = 2;

export interface Stepped {
  harness: Harness;
  /** Those for which there are not enough runs. */
  unplayed: string[];
  /** The first that cannot be called. It has no failure if its arguments are too large to guess. */
  uncallable?: { name: string; failure?: Failure };
}

/** A plain story, with a rest before each step, and what came of it. */
interface Played extends Failure {
  taken: Candidate[];
}

async function play(rig: Rig, harness: Harness, taken: Candidate[]): Promise<Played> {
  const steps = taken.flatMap(({ step }) => ['wait', step]);
  return { harness, taken, attempt: await rig.play(harness, steps) };
}

/** One that starts work comes first, and then one that changes state. */
function worthOf({ attempt }: Played, { attempt: before }: Played): number {
  return 2 * Number(attempt.work > before.work) + Number((attempt.sight?.commits ?? 0) > (before.sight?.commits ?? 0));
}

/** The first way that works, or the next if only that does anything, as for a switch that is off already. Else the first failure. */
async function tryWays(rig: Rig, harness: Harness, candidate: Candidate, before: Played): Promise<Played | undefined> {
  const calling = (way: Candidate['ways'][0]): Promise<Played> => play(rig, way(harness), [...before.taken, candidate]);
  let failed: Played | undefined;
  for (const [index, way] of candidate.ways.entries()) {
    const played = await calling(way);
    if (!isFine(played.attempt)) {
      failed ??= played;
      continue;
    }
    const next = !worthOf(played, before) && candidate.ways[index + 1];
    const other = next && (await calling(next));
    return other && isFine(other.attempt) && worthOf(other, before) ? other : played;
  }
  return failed;
}

/** The functions in a provider's value are all that its children can do, so they are played like handlers. */
function withProvidedFunctions({ plan }: Rig, harness: Harness): Harness {
  const provided = plan.view?.handlers.filter(({ isOfContext }) => isOfContext) ?? [];
  return {
    ...harness,
    handlers: Object.fromEntries(provided.map(({ prop, ways }) => [prop, ways[0] ?? WITH_NOTHING])),
  };
}

async function trySteps(rig: Rig, given: Harness): Promise<Stepped> {
  const { plan } = rig;
  if (!plan.view && !plan.actions.length) return { harness: given, unplayed: [] };
  const most = plan.view ? MOST.handlers : MOST.actions;
  const tried = new Set<string>();
  const worths = new Map<Candidate, number>();
  let harness = withProvidedFunctions(rig, given);
  let uncallable: Stepped['uncallable'];
  const waiting = [await play(rig, harness, [])];
  for (const before of waiting) {
    for (const candidate of candidatesIn(plan, before.attempt.sight).filter(({ name }) => !tried.has(name))) {
      tried.add(candidate.name);
      if (tried.size > most.tried) {
        worths.set(candidate, -1);
        continue;
      }
      const played = await tryWays(rig, harness, candidate, before);
      if (!played || !isFine(played.attempt)) {
        uncallable ??= { name: candidate.name, failure: played };
        harness = candidate.leaveOut(harness);
        continue;
      }
      harness = played.harness;
      // One that shows another is worth as much as that.
      for (const each of played.taken) worths.set(each, Math.max(worths.get(each) ?? 0, worthOf(played, before)));
      if (played.taken.length <= MOST_TO_SHOW) waiting.push(played);
    }
  }
  const unplayed = [...worths.keys()]
    .sort((a, b) => worths.get(b)! - worths.get(a)!)
    .slice(plan.isWide ? most.tried : most.played);
  return {
    harness: unplayed.reduce((fewer, { leaveOut }) => leaveOut(fewer), harness),
    unplayed: unplayed.map(({ name }) => name),
    uncallable,
  };
}

const failsOnAnswer = (attempt: Attempt | undefined): boolean =>
  !!attempt?.accounts.some(({ calls, failure }) => calls > 0 && failure?.isAtRest);

/** An answer that suits the mount may not suit a request that comes later, so then the others are tried. */
export async function chooseSteps(rig: Rig, harness: Harness): Promise<Stepped> {
  const first = await trySteps(rig, harness);
  if (!failsOnAnswer(first.uncallable?.failure?.attempt)) return first;
  for (let answer = harness.answer! + 1; answer < rig.plan.answers.length; answer++) {
    const mounted = await tryInputs(rig, { ...harness, answer });
    const other = !mounted.failure && (await trySteps(rig, mounted.harness));
    if (other && !other.uncallable) return other;
  }
  return first;
}
