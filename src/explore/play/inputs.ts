// How a story names an input.
import { asElement, isObject, plain, print } from '../../core';
import { differences, Reader } from '../observe/content';
import { shownIn, titleOf } from '../view/shown';
import type { Setup } from './setup';

const MOST_CHANGES_TOLD = 3;

/** The text at `at`, numbered if the same text comes before it. */
export function numbered(texts: string[], at: number): string {
  const earlier = texts.slice(0, at).filter((text) => text === texts[at]).length;
  return earlier ? `${texts[at]} #${earlier + 1}` : texts[at]!;
}

/** A large input would be cut short before the one field in which it differs from the first. */
function printChange(first: unknown, input: unknown): string {
  const before = new Reader().read('', first).content;
  const after = new Reader().read('', input).content;
  const paths = differences(before, after);
  const outermost = paths.filter(
    (path) => !paths.some((other) => path.startsWith(`${other}.`) || path.startsWith(`${other}[`)),
  );
  if (!outermost.length || outermost.includes('')) return print(input);
  const told = outermost.map((path) => `${plain(path.replace(/^\./, ''))}: ${plain(after.get(path) ?? 'undefined')}`);
  return `with ${told.slice(0, MOST_CHANGES_TOLD).join(', ')}${told.length > MOST_CHANGES_TOLD ? ', …' : ''}`;
}

/** An element, or one among the props, as a person would point it out. */
function withElementsNamed(input: unknown): unknown {
  function named(value: unknown): unknown {
    const [shown] = isObject(value) && asElement(value) ? shownIn(value).inside : [];
    return shown ? titleOf(shown) : value;
  }
  if (!isObject(input) || input.constructor?.name !== 'Object' || asElement(input)) return named(input);
  return Object.fromEntries(Object.entries(input).map(([name, value]) => [name, named(value)]));
}

/** The first line of a story. An input that is told by how it differs has its own "with". */
export function printMount(setup: Setup, at: number): string {
  return setup.inputs[at] === undefined ? 'mount' : `mount with ${printInput(setup, at).replace(/^with /, '')}`;
}

const printedInputs = new WeakMap<Setup, string[]>();

export function printInput(setup: Setup, at: number): string {
  const { inputs, focused, sameSpies } = setup;
  function printOne(input: unknown, index: number): string {
    if (index && sameSpies && Object.is(input, inputs[0])) return 'with new callbacks';
    if (!focused) return print(input);
    const told = withElementsNamed(input);
    return index && inputs.length > 2 ? printChange(withElementsNamed(inputs[0]), told) : print(told);
  }
  if (!printedInputs.has(setup)) printedInputs.set(setup, inputs.map(printOne));
  return numbered(printedInputs.get(setup)!, at);
}
