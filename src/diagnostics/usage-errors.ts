import { plain, print } from '../env/print';
import { located, type Site } from '../env/stack';
import { typeError } from '../runtime/model/errors';
import type { Slot, Status } from '../runtime/tree';
import { Legend } from '../source/legend';
import type { SlotCall } from '../source/places';

export { notAContextError, requireFunction } from '../runtime/model/errors';

export function badDurationError(caller: string, given: unknown): Error {
  return typeError(
    `${caller}() needs a time in milliseconds, zero or more, but got ${print(given)}. Pass a number, or nothing.`,
  );
}

export function badMountError(given: unknown): Error {
  return typeError(
    `mount() needs a time in milliseconds, or { args, ms }, but got ${print(given)}. ` +
      "Pass the hook's arguments as mount({ args: [7] }).",
  );
}

export const LACKS_ARGUMENTS =
  'The hook takes arguments, and was given none. Pass them with mount({ args: [7] }) or run(7).';

export function badOptionsError(caller: string, given: unknown): Error {
  return typeError(`${caller}() takes its options as an object, but got ${print(given)}.`);
}

export function unknownOptionError(caller: string, name: string, known: string[], noun: string): Error {
  return typeError(`${caller}() has no ${noun} "${plain(name)}". Its ${noun}s are: ${known.join(', ')}.`);
}

export function badOptionError(caller: string, name: string, expected: string, given: unknown): Error {
  return typeError(`The option "${name}" of ${caller}() must be ${expected}, but is ${print(given)}.`);
}

export function noRunnerError(): Error {
  return located(
    new Error(
      'init() found no beforeEach and afterEach to register with. ' +
        "Pass your runner's to configure({ beforeEach, afterEach }) first, or use new Jooks(hook).",
    ),
  );
}

export function sharedInitError(): Error {
  return located(
    new Error(
      'This init() is shared by tests that are running at the same time, and it has only one hook to give them. ' +
        'Call init() inside each concurrent test.',
    ),
  );
}

export function cleanedUpError(caller: string, site: Site): Error {
  const message = `The hook was cleaned up while ${caller}() was waiting. Await the wait before cleanup() is called.`;
  return located(new Error(message), site);
}

export function clockChangedError(wasFake: boolean, site: Site): Error {
  const change = wasFake ? 'fake timers to real ones' : 'real timers to fake ones';
  return located(new Error(`The test went from ${change} while waitFor() was waiting. Await the wait first.`), site);
}

export function notARefError(given: unknown): Error {
  return typeError(
    `The option "attach" must give a ref, or an array of refs, but gave ${print(given)}. Pick it from the result: attach: (result) => result.ref.`,
  );
}

export function notATagError(given: unknown): Error {
  return typeError(
    `The option "attach" must give an element's name as its tag, but gave ${print(given)}. Write it as in JSX: { ref, tag: 'input' }.`,
  );
}

export function attachThrewError(cause: unknown): Error {
  return located(
    new Error(`The option "attach" threw ${print(cause)}. Make it give a ref for every result.`, { cause }),
  );
}

export function noDocumentError(): Error {
  return located(
    new Error(
      'The option "attach" needs an element for the ref, and there is no document. Use jsdom or happy-dom, or createNodeMock.',
    ),
  );
}

export function notOverridableError(hook: unknown): Error {
  return typeError(
    `override() needs a hook made with jooks/overrides, but got ${print(hook)}. Wrap it where it is defined: ` +
      'overridableHook(useX), or testableHook(useX) with NODE_ENV=test.',
  );
}

const NO_RESULT = {
  'never run': 'it has not been run. Call run() or await mount() first.',
  reset:
    'each test starts afresh, so what beforeAll or an earlier test mounted is gone. ' +
    'Call run() or await mount() in the test, or in beforeEach.',
  held: 'an act() that is still open holds its render. Read it after the act() has ended.',
  suspended: 'it is suspended. Resolve what it waits for, then await wait() or waitFor().',
  threw: 'it threw. Fix the cause, then call run() again.',
  withheld:
    'the wrapper has not rendered its children. If the wrapper loads something first, await mount() or waitFor().',
};

export type NoResultReason = keyof typeof NO_RESULT;

export function printNoResult(reason: NoResultReason): string {
  return `The hook has no result: ${NO_RESULT[reason]}`;
}

const OBSTACLES: Partial<Record<Status, string>> = {
  held: 'An act() that is still open holds its updates until it ends. Move the wait out of the act().',
  suspended: 'The hook is suspended.',
  withheld: 'The wrapper is not rendering its children, so the hook is not mounted.',
};

export function printObstacle(status: Status): string {
  return OBSTACLES[status] ?? '';
}

/** For a time-out. */
export function printState(lastResult: string, status: Status): string {
  return `The last result was ${lastResult}. ${printObstacle(status)}`.trimEnd();
}

export function needsMarkupError(name: string): Error {
  return located(
    new Error(
      `${name} needs markup, and Jooks renders none. Import it from @testing-library/react (or react-native) itself. ` +
        'If the runner maps that package to Jooks, remove the mapping and run `npx jooks migrate --write`, ' +
        'which moves only the files that can move.',
    ),
  );
}

export function noResultError(reason: NoResultReason): Error {
  return located(new Error(printNoResult(reason)));
}

const MOST_SLOTS_LISTED = 30;

export function notStateError(index: unknown, slots: ReadonlyArray<Slot & SlotCall>): Error {
  const legend = new Legend();
  const slot = typeof index === 'number' ? slots[index] : undefined;
  const problem = slot ? `slot #${String(index)} is a ${slot.kind}` : `there is no slot ${print(index)}`;
  const rows = slots
    .slice(0, MOST_SLOTS_LISTED)
    .map((each) => `\n  ${legend.name(each)}${each.value === undefined ? '' : ` ${print(each.value)}`}`);
  if (slots.length > MOST_SLOTS_LISTED) rows.push(`\n  … ${slots.length - MOST_SLOTS_LISTED} more`);
  const listing = rows.length ? `The hook's slots are:${rows.join('')}` : 'The hook has no slots. Has it been run?';
  return located(
    new RangeError(
      legend.after(`setState() needs the index of a useState or useReducer slot, but ${problem}. ${listing}`),
    ),
  );
}

export function unmountedRootError(): Error {
  return located(new Error('Cannot update an unmounted root. Call renderHook() again for a new one.'));
}

// Suites written for @testing-library/react-hooks match these two messages whole.
export function hydratedTwiceError(): Error {
  return located(new Error('The component can only be hydrated once'));
}

export function notHydratedError(): Error {
  return located(new Error('You must hydrate the component before you can rerender'));
}
