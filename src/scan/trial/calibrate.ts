// Finds out which guesses a hook takes. What fails in the plainest story, with nothing out of order, is a bad guess.
import type { Attempts, Outcome } from './attempt';
import type { Choices } from './protocol';

/** With these off, only an error is a finding. */
const OTHER_LAWS = { order: false, strictMode: false, staleCallback: false, staleClosure: false, afterUnmount: false };
const MOST_EVENTS = 4;
/** Those after which the page is gone, or that only tell of a failure. */
const NO_STORY = /unload|^pagehide|error|rejection|^message|^abort|^storage/;

const NOTHING_TO_ORDER = 'There was nothing to order';
export const hasNothingToOrder = ({ message }: Outcome): boolean => !!message?.startsWith(NOTHING_TO_ORDER);
export const leaksState = ({ message }: Outcome): boolean =>
  !!message?.startsWith('Two runs of the same steps differed');
const isFine = (outcome: Outcome): boolean => !outcome.message || hasNothingToOrder(outcome);

/** A hook may keep the error of an answer that it cannot read, rather than throw it. */
function errorIn(result: unknown): Error | undefined {
  const parts = typeof result === 'object' && result ? Object.values(Object.getOwnPropertyDescriptors(result)) : [];
  return parts
    .map(({ value }): unknown => value)
    .find((part): part is Error => /Error\]$/.test(Object.prototype.toString.call(part)) || part instanceof Error);
}

/** Plays just these steps. State that outlives a run is first met here, and from then on modules are reloaded. */
async function play(attempts: Attempts, choices: Choices, replay: string[], more: object = {}): Promise<Outcome> {
  const outcome = await attempts.explore(choices, { laws: OTHER_LAWS, replay, ...more });
  if (!leaksState(outcome) || choices.reloads) return outcome;
  choices.reloads = true;
  return play(attempts, choices, replay, more);
}

/** Mounts with each input. Gives what went wrong, if anything did. */
async function tryMounting(attempts: Attempts, choices: Choices): Promise<Outcome | undefined> {
  let kept: Error | undefined;
  const atRest = (result: unknown): void => void (kept ??= errorIn(result));
  for (const input of attempts.guesses.calls[choices.call]!.inputs ?? [undefined]) {
    const outcome = await play(attempts, choices, [], { inputs: [input], atRest });
    if (!isFine(outcome)) return outcome;
  }
  return (
    kept && {
      findings: [],
      message: `It ends with the error: ${kept.message}`,
      cause: kept,
      runs: 0,
      isComplete: false,
    }
  );
}

/** Chooses the answer to requests, and whether refs are attached. Gives the first failure if no choice mounts. */
export async function chooseMount(attempts: Attempts, choices: Choices): Promise<Outcome | undefined> {
  let first: Outcome | undefined;
  for (let answer = 0; answer < attempts.guesses.answers.length; answer++) {
    choices.answer = answer;
    let failure = await tryMounting(attempts, choices);
    if (failure?.message?.includes('The option "attach"')) {
      choices.attaches = false;
      failure = await tryMounting(attempts, choices);
    }
    if (!failure) return undefined;
    first ??= failure;
    if (!attempts.hasRequested) break;
  }
  choices.answer = 0;
  return first;
}

/** Keeps each action that can be called in some way. Gives the name and the failure of the first that cannot. */
export async function chooseActions(attempts: Attempts, choices: Choices): Promise<[string, Outcome] | undefined> {
  let untried: [string, Outcome] | undefined;
  for (const [name, ways] of Object.entries(attempts.guesses.actions)) {
    let failure: Outcome | undefined;
    for (let way = 0; way < ways.length && !Object.hasOwn(choices.actions, name); way++) {
      const alone = { ...choices, actions: { [name]: way } };
      const outcome = await play(attempts, alone, [`action ${name}`]);
      choices.reloads = alone.reloads;
      if (isFine(outcome)) choices.actions[name] = way;
      else failure ??= outcome;
    }
    if (!Object.hasOwn(choices.actions, name)) untried ??= [name, failure!];
  }
  return untried;
}

/** The types of event that the hook listens for as it mounts, and its wrapper alone does not. */
async function typesListenedFor(attempts: Attempts, choices: Choices): Promise<string[]> {
  const types = new Set<string>();
  const owners = [globalThis, window, document, window.HTMLElement.prototype] as EventTarget[];
  const undoings = [...new Set(owners)].map((owner) => {
    const [add, wasOwn] = [owner.addEventListener, Object.hasOwn(owner, 'addEventListener')];
    owner.addEventListener = new Proxy(add, {
      apply(target, self, args: Parameters<typeof add>) {
        types.add(args[0]);
        return Reflect.apply(target, self, args) as unknown;
      },
    });
    return () => (wasOwn ? (owner.addEventListener = add) : Reflect.deleteProperty(owner, 'addEventListener'));
  });
  try {
    await play(attempts, choices, []);
    const all = [...types];
    types.clear();
    if (all.length) await attempts.exploreWrapper();
    return all.filter((type) => !types.has(type) && /^[a-z]+$/.test(type) && !NO_STORY.test(type));
  } finally {
    for (const undo of undoings) undo();
  }
}

export async function chooseEvents(attempts: Attempts, choices: Choices): Promise<void> {
  if (typeof document === 'undefined') return;
  for (const type of await typesListenedFor(attempts, choices)) {
    if (choices.events.length === MOST_EVENTS) return;
    if (isFine(await play(attempts, { ...choices, events: [type] }, [`event ${type}`]))) choices.events.push(type);
  }
}
