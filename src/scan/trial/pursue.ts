// A list is in doubt, and no short story has shown whether it matters. So long ones are played, with every step that can
// be guessed. They check the laws of lists alone, and can only find a bug: they never make a hook hold.
import type { Account } from '../../explore/report/account';
import { LACKS_NOTHING, WANDERS } from '../../explore/sandbox/current-run';
import type { Choices, Plan } from '../../harness/plan/plan';
import { stepOf } from '../../world/channels';
import { restsOnWritingAgain } from './blame';
import { listAt } from './cure';
import { callingCallbacks, surroundingsOf, withEveryStep } from './long-stories';
import { passesThrough } from './reach';
import type { Attempt, Narrowing, Trial } from './trial';

const MOST_RUNS = { alone: 2000, wrapped: 600, wrappedComponent: 300 };
/** What another guess shows of a component, its first stories do. */
const FURTHER_RUNS_OF_A_COMPONENT = 50;
/** They have the flags on, the flags off, long texts, and lists of two items, as that answer has. */
const GUESSES_WITH_MATCHING_ANSWER = { hook: 2, component: 4 };

function blamesPursued(plan: Plan, account: Account): boolean {
  const list = listAt(account, plan.shortLists);
  if (!list?.isPursued || account.hasOtherFailed || restsOnWritingAgain(plan, account)) return false;
  // A component's effect that takes up the first answer is often meant to leave the user's choices alone after that.
  const isOfEffect = account.law === 'dependencies' && !list.isMemo;
  return !(plan.view && isOfEffect && account.steps.includes(stepOf('server')));
}

/** The attempt, if it has findings, and each blames a list that is pursued. */
function blamingPursued({ plan }: Trial, attempt: Attempt): Attempt | undefined {
  return attempt.accounts.length && attempt.accounts.every((each) => blamesPursued(plan, each)) ? attempt : undefined;
}

/** Leaves out each step that the bug does not need. */
async function shorten(trial: Trial, choices: Choices, steps: string[]): Promise<[Attempt, Choices] | undefined> {
  const replaying = async (replay: string[]): Promise<Attempt | undefined> =>
    blamingPursued(trial, await playPursued(trial, { ...choices, replay }));
  let replay = steps;
  let attempt = await replaying(replay);
  for (let index = steps.length - 1; attempt && index >= 0; index--) {
    const fewer = replay.filter((_, at) => at !== index);
    const again = await replaying(fewer);
    if (!again) continue;
    attempt = again;
    replay = fewer;
  }
  return attempt && [attempt, { ...choices, replay }];
}

/** No other list could be blamed, so no run is spent on one. A list that a library is handed may be at any frame. */
function playPursued(trial: Trial, choices: Choices, more: Narrowing = {}): Promise<Attempt> {
  const pursued = trial.pursuedLists;
  const isOther = (frame: string): boolean => !pursued.some((list) => list.isKey || passesThrough(frame, list));
  return trial.attempt(choices, (options) => ({ ...options, ...more, [LACKS_NOTHING]: isOther }));
}

function wander(trial: Trial, choices: Choices, maxRuns: number): Promise<Attempt> {
  const more = { maxRuns, [WANDERS]: true };
  return playPursued(trial, choices, more);
}

/** The likeliest guesses come first, and get the most. */
function runsFor({ wrapper, view }: Plan, rank: number): number {
  if (wrapper && view) return rank ? FURTHER_RUNS_OF_A_COMPONENT : MOST_RUNS.wrappedComponent;
  const most = wrapper ? MOST_RUNS.wrapped : MOST_RUNS.alone;
  return Math.max(Math.ceil(most / 2 ** rank), view ? FURTHER_RUNS_OF_A_COMPONENT : 1);
}

/** `mounting` are the choices of the calls that mount. Gives a bug, and the test that shows it. */
export async function pursue(trial: Trial, mounting: Choices[]): Promise<[Attempt, Choices] | undefined> {
  const usable = mounting.filter(({ reloads }) => !reloads);
  if (!usable[0]) return undefined;
  const around = await surroundingsOf(trial, usable[0]);
  const canMatch = trial.hasRequested && trial.plan.matchingAnswer;
  const matching = usable
    .slice(0, canMatch ? GUESSES_WITH_MATCHING_ANSWER[trial.plan.view ? 'component' : 'hook'] : 0)
    .map((first, index): [number, Choices] => [index + 1, { ...first, matches: true }]);
  for (const [index, first] of [...usable.entries(), ...matching]) {
    let choices = withEveryStep(trial, first, around);
    let attempt = await wander(trial, choices, runsFor(trial.plan, index));
    const calling = !attempt.accounts.length && callingCallbacks(trial, choices);
    if (calling) {
      choices = calling;
      attempt = await wander(trial, choices, runsFor(trial.plan, index));
    }
    const [account] = blamingPursued(trial, attempt)?.accounts ?? [];
    const found = account && (await shorten(trial, choices, account.steps));
    if (found) return found;
  }
  return undefined;
}
