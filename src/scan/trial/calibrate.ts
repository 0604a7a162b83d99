// Finds out which guesses a hook takes. What fails in the plainest story, with nothing out of order, is a bad guess.
import { SKIPS_WARM_UP } from '../../explore/sandbox/current-run';
import type { Choices } from '../../harness/plan/plan';
import { stepOf, type Channel } from '../../world/channels';
import { ONLY_ERRORS, type Attempt, type Narrowing, type Trial } from './trial';
import { countListeners } from './watching';

const MOST_EVENTS = 4;
/** Those after which the page is gone, or that only tell of a failure. */
const NO_STORY = /unload|^pagehide|error|rejection|^message|^abort|^storage/;

export const isFine = ({ error }: Attempt): boolean => !error || error.code === 'nothing-to-order';

/** A hook may keep the error of an answer that it cannot read, rather than throw it. */
function errorIn(value: unknown, levels = 2): Error | undefined {
  // React keeps an error in each element, for its stack.
  if (typeof value !== 'object' || !value || '$$typeof' in value) return undefined;
  if (value instanceof Error || Object.prototype.toString.call(value) === '[object Error]') return value as Error;
  const parts = levels ? Object.values(Object.getOwnPropertyDescriptors(value)) : [];
  return parts.map((part) => errorIn(part.value, levels - 1)).find(Boolean);
}

/** Plays just these steps. */
export function play(
  trial: Trial,
  choices: Choices,
  replay: string[],
  narrow?: (options: Narrowing) => Narrowing,
): Promise<Attempt> {
  return trial.attempt(choices, (options) => ({
    ...options,
    [SKIPS_WARM_UP]: true,
    ...narrow?.(options),
    laws: ONLY_ERRORS,
    replay,
  }));
}

/**
 * Mounts with the input at `index`. Gives what went wrong, if anything did. State that outlives a run is first met here,
 * and from then on modules are reloaded.
 */
async function tryInput(trial: Trial, choices: Choices, index: number): Promise<Attempt | undefined> {
  let kept: Error | undefined;
  const atRest = (result: unknown): void => void (kept ??= errorIn(result));
  const attempt = await play(trial, { ...choices, droppedInputs: [] }, [], ({ inputs }) => ({
    inputs: [inputs?.[index]],
    atRest,
    [SKIPS_WARM_UP]: !!trial.plan.view && index > 0,
  }));
  if (attempt.error?.code === 'unrepeatable' && !choices.reloads) {
    choices.reloads = true;
    return tryInput(trial, choices, index);
  }
  if (!isFine(attempt)) return attempt;
  return (
    kept && {
      accounts: [],
      error: new Error('It ends with an error.', { cause: kept }),
      runs: 0,
      work: 0,
      isComplete: false,
    }
  );
}

/** Of a varied call only the first input must mount. Any other that does not is dropped. */
export async function tryMounting(trial: Trial, choices: Choices): Promise<Attempt | undefined> {
  const { inputs, sideInputs, kind } = trial.plan.calls[choices.call]!;
  choices.droppedInputs = choices.dropsSideInputs ? [...sideInputs] : [];
  for (let index = 0; index < (inputs.length || 1); index++) {
    if (choices.droppedInputs.includes(index)) continue;
    const failure = await tryInput(trial, choices, index);
    if (failure && (kind !== 'varied' || !index)) return failure;
    if (failure) choices.droppedInputs.push(index);
  }
  return undefined;
}

/** Chooses the answer to requests, and whether refs are attached. Gives the first failure if no choice mounts. */
export async function chooseMount(trial: Trial, choices: Choices): Promise<Attempt | undefined> {
  let first: Attempt | undefined;
  for (let answer = 0; answer < trial.plan.answers.length; answer++) {
    choices.answer = answer;
    let failure = await tryMounting(trial, choices);
    if (failure?.error?.code === 'attach') {
      choices.attaches = false;
      failure = await tryMounting(trial, choices);
    }
    if (!failure) return undefined;
    first ??= failure;
    if (!trial.hasRequested) break;
  }
  choices.answer = 0;
  return first;
}

/** The types of event for which a mount adds more listeners than that of the wrapper alone. */
async function typesListenedFor(trial: Trial, choices: Choices): Promise<string[]> {
  const withHook = await countListeners(() => play(trial, choices, []));
  const without = withHook.size ? await countListeners(() => trial.attemptWrapper()) : withHook;
  return [...withHook].filter(([type, count]) => count > (without.get(type) ?? 0)).map(([type]) => type);
}

export async function chooseEvents(trial: Trial, choices: Choices): Promise<void> {
  if (typeof document === 'undefined') return;
  for (const type of await typesListenedFor(trial, choices)) {
    if (choices.events.length === MOST_EVENTS) return;
    if (!/^[a-z]+$/.test(type) || NO_STORY.test(type)) continue;
    if (isFine(await play(trial, { ...choices, events: [type] }, [`event ${type}`]))) choices.events.push(type);
  }
}

/** The fakes that a mount uses no more often than that of the wrapper alone. */
async function channelsOfWrapper(trial: Trial, choices: Choices): Promise<Channel[]> {
  if (!trial.plan.wrapper || !trial.channelsUsed.size) return [];
  const without = await trial.channelUsesIn(() => trial.attemptWrapper());
  const withHook = without.length ? await trial.channelUsesIn(() => play(trial, choices, [])) : [];
  const countIn = (uses: Channel[], channel: Channel): number => uses.filter((each) => each === channel).length;
  return without.filter((channel) => countIn(withHook, channel) <= countIn(without, channel));
}

/** Keeps each fake that the hook has used, and its router, if it takes what they deliver. */
export async function chooseChannels(trial: Trial, choices: Choices): Promise<void> {
  const channels: Channel[] = [...trial.channelsUsed, ...(trial.plan.routing ? ['route' as const] : [])];
  const wrappers = await channelsOfWrapper(trial, choices);
  for (const channel of channels.sort()) {
    if (wrappers.includes(channel)) trial.wrappersChannels.add(channel);
    else if (isFine(await play(trial, { ...choices, channels: [channel] }, [stepOf(channel)])))
      choices.channels.push(channel);
  }
}
