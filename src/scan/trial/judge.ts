// From a plan to a verdict.
import type { Account } from '../../explore/report/account';
import { needsSetup, type Judgement } from './judgement';
import { firstChoices, LEAST_DEPTH, type Choices, type Plan, type ShortList } from '../../harness/plan/plan';
import { isBlameless, isOwnLoop, listTrustingParent, restsOnLeftState } from './blame';
import { chooseChannels, chooseEvents, chooseMount } from './calibrate';
import { cureOf } from './cure';
import { deepen, leastDepthFor } from './deepen';
import { pursue } from './pursue';
import { doubtfulList, explain, lawOf, trustingList, unreachedWork, untriedAction, whatWasLeftOut } from './reasons';
import { tryReopening } from './reopen';
import { chooseSteps } from './steps';
import type { Attempt, Trial } from './trial';
import { whyUnsure } from './unsure';

/** The optional laws whose alarms are mostly right without knowing the hook. docs/scan.md has the counts. */
function lawsFor({ calls }: Plan, { call, events }: Choices): Record<string, boolean> {
  const { kind, hasInlineArgument } = calls[call]!;
  const forTogether: Record<string, boolean> = events.length ? { missedEvent: true } : {};
  if (kind !== 'varied') return forTogether;
  const always = { dependencies: true, keys: true, leftover: true, mutation: true, recovery: true, polling: true };
  // If there are other calls they have tried StrictMode, which would double the runs.
  const rest = calls[0]!.kind === 'varied' ? forTogether : { strictMode: false };
  return { ...always, ...(!hasInlineArgument && { repeatedWork: true }), ...rest };
}

function bug({ accounts, error }: Attempt, choices: Choices, { shortLists }: Plan): Judgement {
  const cures = accounts.map((account) => cureOf(account, shortLists) ?? '');
  return {
    verdict: 'bug',
    laws: accounts.map(({ law }) => law),
    reason: [error!.message, ...new Set(cures.filter(Boolean))].join('\n\n'),
    stories: accounts.map(({ headline, paragraphs }, index) => ({
      headline,
      paragraphs: [...paragraphs, cures[index]!],
    })),
    // A bug of one step is found at depth 1, but its test should go on looking once that is mended.
    choices: [{ ...choices, depth: Math.max(choices.depth, LEAST_DEPTH) }],
  };
}

/** For a call that mounts, and whose steps have been chosen. `doubt` is why it cannot hold, if that is known already. */
async function explore(trial: Trial, choices: Choices, doubt: string | undefined): Promise<Judgement> {
  const { plan } = trial;
  choices.laws = lawsFor(plan, choices);
  let attempt: Attempt;
  let off: Account[];
  let mayBeMeant = false;
  do {
    attempt = await deepen(trial, choices);
    off = attempt.accounts.filter((account) => isBlameless(trial, choices, account));
    for (const account of attempt.accounts.filter((each) => !off.includes(each))) {
      const why = await whyUnsure(trial, choices, attempt, account);
      if (!why) continue;
      doubt = why;
      mayBeMeant ||= account.law !== 'errors';
      off.push(account);
    }
    for (const { law } of off) choices.laws[law] = false;
    // It cannot hold, and the other laws have had their stories.
    const isDeepEnough = choices.depth >= leastDepthFor(trial, choices);
    const isExhausted = !!plan.view && off.length === attempt.accounts.length && isDeepEnough;
    if (doubt && isExhausted) return { ...needsSetup(doubt, [choices]), mayBeMeant };
  } while (off.length);
  if (attempt.accounts.length && (await restsOnLeftState(trial, choices)))
    return explore(trial, { ...choices, reloads: true }, doubt);
  if (attempt.accounts.length) return bug(attempt, choices, plan);
  if (!doubt && attempt.error?.code === 'nothing-to-order')
    return { ...needsSetup(explain(attempt), [choices]), hasNothingToOrder: true };
  if (!attempt.isComplete) doubt ??= explain(attempt);
  if (doubt) return { ...needsSetup(doubt, [choices]), mayBeMeant };
  return { verdict: 'holds', laws: [], reason: '', depth: choices.depth, choices: [choices] };
}

/** With `ifItReachesMore`, it is explored only if its plainest stories start work that no other call's have. */
async function judgeCall(trial: Trial, choices: Choices, ifItReachesMore: boolean): Promise<Judgement | undefined> {
  const { plan, reach } = trial;
  const unreached = reach.unreached.length;
  const failure = await chooseMount(trial, choices);
  const [error] = failure?.accounts ?? [];
  const loops = error && !trial.excuses('errors') && (await isOwnLoop(trial, choices, error));
  if (failure) return loops ? bug(failure, choices, plan) : needsSetup(explain(failure), [choices]);
  const untried = await chooseSteps(trial, choices);
  await chooseEvents(trial, choices);
  if (plan.calls[choices.call]!.kind === 'varied') await chooseChannels(trial, choices);
  if (ifItReachesMore && reach.unreached.length === unreached) return undefined;
  return explore(trial, choices, untried && untriedAction(...untried));
}

const holds = ({ verdict }: Judgement): boolean => verdict === 'holds';

/** The choices of those that got as far as their laws. */
const exploredIn = (judgements: Judgement[]): Choices[] =>
  judgements.map(({ choices }) => choices[0]!).filter(({ laws }) => Object.keys(laws).length);

/** A waiver of one of its laws turns that off in the long stories too. */
function isPursuing(trial: Trial): boolean {
  return trial.pursuedLists.some((list) => !list.doubts.length || !trial.excuses(lawOf(list)));
}

const listInDoubt = (trial: Trial): ShortList | undefined =>
  trial.plan.shortLists.find((each) => each.doubts.length && !trial.excuses(lawOf(each)));

/** Both kinds of call must hold, all of the hook's work must have been started, and no list may be in doubt. */
function combine(trial: Trial, together: Judgement[], varied: Judgement[]): Judgement {
  const holding = [...together, ...varied].filter(holds);
  const choices = holding.flatMap((each) => each.choices);
  const [site] = trial.reach.unreached;
  const first = together[0] ?? varied[0]!;
  if (!holding.length) return site && first.hasNothingToOrder ? needsSetup(unreachedWork(site), first.choices) : first;
  if (varied[0] && !varied.some((each) => holds(each) || each.hasNothingToOrder)) return varied[0];
  const unsure = [...together, ...varied].find(({ mayBeMeant }) => mayBeMeant);
  if (unsure) return unsure;
  if (site) return needsSetup(unreachedWork(site), choices);
  const list = listInDoubt(trial);
  if (list) return needsSetup(doubtfulList(list), choices);
  return {
    ...holding[0]!,
    reason: whatWasLeftOut(choices, trial.excused.has('errors')),
    depth: Math.min(...holding.map(({ depth }) => depth!)),
    choices,
  };
}

/** They can find a bug or raise a doubt, but never make it hold. */
async function afterLongStories(trial: Trial, mounting: Choices[], judgement: Judgement): Promise<Judgement> {
  const found = isPursuing(trial) && (await pursue(trial, mounting));
  if (!found) return judgement;
  const account = found[0].accounts[0]!;
  const list = listTrustingParent(trial.plan, account);
  if (!list) return bug(...found, trial.plan);
  const doubted = holds(judgement) ? needsSetup(trustingList(list, account), judgement.choices) : judgement;
  if (trial.setAside.has(list)) return doubted;
  trial.setAside.add(list);
  return afterLongStories(trial, mounting, doubted);
}

async function judgeCalls(trial: Trial): Promise<Judgement> {
  const together: Judgement[] = [];
  const varied: Judgement[] = [];
  const forLongStories: Choices[] = [];
  for (const [index, { kind }] of trial.plan.calls.entries()) {
    // One that got as far as its laws will do, even if an action could not be called. But other guesses may settle a doubt.
    const [explored] = exploredIn(varied);
    const isInDoubt = isPursuing(trial);
    if (kind === 'fallback' && together.some(holds)) continue;
    if (explored && !isInDoubt && !trial.reach.unreached.length) break;
    const reloads = together.some(({ choices }) => choices[0]!.reloads);
    const dropsSideInputs = !!explored && !!trial.plan.view && !trial.reach.unreached.length;
    const choices = { ...firstChoices(trial.plan, index), reloads, dropsSideInputs };
    // A component has so many short stories that its other guesses get only the long ones.
    const judgement = await judgeCall(trial, choices, !!explored && (!isInDoubt || !!trial.plan.view));
    if (judgement?.verdict === 'bug') return judgement;
    if (judgement) (kind === 'varied' ? varied : together).push(judgement);
    if (kind !== 'varied') continue;
    if (judgement) forLongStories.push(...exploredIn([judgement]));
    else forLongStories.push({ ...choices, leftOut: explored!.leftOut, reloads: explored!.reloads || choices.reloads });
  }
  const reopened = await tryReopening(trial, forLongStories[0]);
  if (reopened) return bug(...reopened, trial.plan);
  // Work that only a long story starts has not been judged by the other laws.
  return afterLongStories(trial, forLongStories, combine(trial, together, varied));
}

export async function judge(trial: Trial): Promise<Judgement> {
  const judgement = await judgeCalls(trial);
  const { waivers } = trial.plan;
  if (holds(judgement)) judgement.unneeded = waivers.filter(({ law }) => !trial.excused.has(law));
  for (const choices of judgement.choices) {
    for (const { law } of waivers) choices.laws[law] = false;
    if (!trial.hasRequested) delete choices.answer;
    // The fakes also tell of what is read from storage, which only a varied call's laws ask.
    choices.fakes = trial.channelsUsed.size > 0 || trial.plan.calls[choices.call]!.kind === 'varied';
  }
  return judgement;
}
