import { plain, print } from '../../env/print';
import { captureSite, located } from '../../env/stack';
import { isThenable } from '../../env/values';
import { nameOf } from '../../react/elements';
import { Legend } from '../../source/legend';
import { placeOf, type SlotCall } from '../../source/places';
import type { Effect } from './effect';
import type { Node, Slot } from './node';

const ROWS_OF_CONTEXT = 8;

/** The errors that a hook's own structure causes, whatever its data: a loop, and a change in the order of hooks. */
const structural = new WeakSet<object>();

export function asStructural(error: Error): Error {
  structural.add(error);
  return error;
}

export const isStructural = (error: unknown): boolean => structural.has(error as object);

export function printOwner(node: Node): string {
  if (node.isSubject) return 'the hook';
  return node.parent ? `<${plain(nameOf(node.type))}>` : 'the wrapper';
}

export function typeError(message: string): Error {
  return located(new TypeError(message));
}

export function requireFunction(caller: string, given: unknown, example: string): void {
  if (typeof given === 'function') return;
  throw typeError(`${caller}() needs a function, but got ${print(given)}. Pass the function itself: ${example}.`);
}

export function notAContextError(caller: string, given: unknown): Error {
  return typeError(`${caller}() needs a context, but got ${print(given)}. Pass what createContext() returned.`);
}

export function unusableError(given: unknown): Error {
  return typeError(`An unsupported type was passed to use(): ${print(given)}. Pass a promise or a context.`);
}

/** `called` is the hook that did not match, at index `at`. Without it, the render ended early. */
export function hookOrderError(node: Node, before: readonly Slot[], at: number, called?: string): Error {
  let problem = 'Rendered a different hook than during the previous render';
  if (!called) problem = 'Rendered fewer hooks than expected';
  else if (at >= before.length) problem = 'Rendered more hooks than during the previous render';

  const previous = before.map(({ kind }, index) => node.callOf({ kind, index }));
  const current = called === undefined ? undefined : { kind: called, index: at, site: node.sites && captureSite() };
  function cell(call: SlotCall | undefined): string {
    const variable = call && placeOf(call)?.variable;
    return variable ? `${plain(variable)} (${call.kind})` : (call?.kind ?? '(none)');
  }
  const rows = [['', 'previous render', 'this render']];
  const end = Math.min(Math.max(before.length, at + 1), at + ROWS_OF_CONTEXT);
  for (let index = Math.max(0, at - ROWS_OF_CONTEXT); index < end; index++) {
    // Only a first call has a stack, so which variables came before in this render is not known.
    let right = index < at ? before[index]!.kind : called ? '' : '(none)';
    if (index === at) right = `${cell(current)}  ←`;
    rows.push([`#${index}`, cell(previous[index]), right]);
  }
  const width = Math.max(20, ...rows.map(([, left]) => left!.length)) + 2;
  const table = rows.map(([number, left, right]) => `  ${number!.padEnd(6)}${left!.padEnd(width)}${right}`.trimEnd());
  const legend = new Legend();
  for (const call of [previous[at], current]) if (call) legend.name(call);
  const error = new Error(
    legend.after(
      `${problem}: the order of hooks changed in ${printOwner(node)}.\n\n${table.join('\n')}\n\n` +
        'Call the same hooks in the same order on every render: not inside a condition or a loop, nor after an early return.',
    ),
  );
  return asStructural(located(error));
}

export function hookOutsideRenderError(): Error {
  return located(
    new Error(
      'Invalid hook call: a hook was called outside a render, such as in an effect, a handler or a timer. ' +
        'Call it from the body of your hook, and use its result there.',
    ),
  );
}

export function unreachedReactError(cause: unknown, hasUnknownInternals: boolean): Error {
  const reason = hasUnknownInternals
    ? "Jooks does not know the internals of this version of React, and jest.mock('react') did not reach the call. " +
      "Under Jest, import 'jooks' before the hook; otherwise use React 16.8 to 19."
    : 'It comes from a second copy of React. ' +
      "Run `npm ls react` to find it, and make 'react' resolve to one copy (moduleNameMapper in Jest, resolve.dedupe in Vitest). " +
      'In a workspace whose packages have different Reacts, install Jooks in the package under test, not only at the root.';
  return located(
    new Error(`A React hook was called that Jooks could not replace. ${reason}`, { cause }),
    cause as Error,
  );
}

export function calledDuringRenderError(what: string): Error {
  return located(new Error(`${what} can't be called during rendering. Call it from an effect or an event handler.`));
}

export function missingServerSnapshotError(): Error {
  return located(
    new Error(
      'Missing getServerSnapshot, which a server render and hydration need. Pass it to useSyncExternalStore as the third argument.',
    ),
  );
}

export function badCleanupError(node: Node, effect: Effect, returned: unknown): Error {
  const remedy = isThenable(returned)
    ? 'Do not make the effect async: call an async function from inside it.'
    : 'Return a cleanup function, or nothing.';
  const legend = new Legend();
  const slot = `${legend.name(node.callOf(effect))} in ${printOwner(node)}`;
  return typeError(legend.after(`${slot} returned ${print(returned)}, which is not a function. ${remedy}`));
}

export function unknownElementError(parent: Node, type: unknown): Error {
  const remedy =
    type === undefined || type === null
      ? 'Check that the component is exported, and imported under the right name.'
      : 'Leave it out of the wrapper, or test this with a real renderer.';
  return located(
    new Error(
      `Jooks cannot render an element of type ${plain(nameOf(type))}, found in ${printOwner(parent)}. ${remedy}`,
    ),
  );
}

export function invalidChildError(parent: Node, child: unknown): Error {
  return located(
    new Error(
      `Objects are not valid as a React child, and ${printOwner(parent)} rendered ${print(child)}. ` +
        'Render an element, text or an array; read a promise or a context with use().',
    ),
  );
}
