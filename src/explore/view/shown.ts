// The elements that a component returns, as far as they are on screen. No child is rendered.
import { asElement, isObject, kindNameOf, nameOf, plain } from '../../core';
import type { Element, Props } from '../../react/elements';

export interface Shown {
  element: Element;
  /** The text that is directly in it. */
  text: string;
  inside: Shown[];
}

export type Holder = Pick<Shown, 'text' | 'inside'>;

/** What each child that is rendered after all has returned. That is shown in its place. */
export type Outputs = WeakMap<Element, unknown>;

/** A component that is given one of these as false is taken to hide what is in it, as a closed dialog does. */
const GATES = ['open', 'isOpen', 'opened', 'visible', 'isVisible', 'show', 'in'];
/** What a closed one still shows. */
const OPENER = /^(trigger|button|target|anchor)/;
/** How deep in a prop's lists and objects elements are looked for. */
const DEEPEST = 3;
const MOST_NAMING_TEXT = 30;

export const isHost = ({ element }: Shown): boolean => typeof element.type === 'string';

export function gateIn(props: Props): boolean | undefined {
  const gate = GATES.find((name) => typeof props[name] === 'boolean');
  return gate === undefined ? undefined : (props[gate] as boolean);
}

/** Undefined if it has no gate. */
export function isOpen({ type, props }: Element): boolean | undefined {
  if (typeof type === 'string') return props.hidden || (type === 'dialog' && props.open === false) ? false : undefined;
  return gateIn(props);
}

function isPlainData(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !('$$typeof' in value) && (Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype));
}

function addFromProp(value: unknown, holder: Holder, depth: number, outputs?: Outputs): void {
  if (!isObject(value)) return;
  if (asElement(value)) return addNode(value, holder, outputs);
  if (depth === DEEPEST || !isPlainData(value)) return;
  // A getter may tell a library that its field is wanted.
  for (const key of Object.keys(value))
    addFromProp(Object.getOwnPropertyDescriptor(value, key)!.value, holder, depth + 1, outputs);
}

function addElement(element: Element, holder: Holder, outputs?: Outputs): void {
  const { type, props } = element;
  if (outputs?.has(element)) return addNode(outputs.get(element), holder, outputs);
  if (typeof type === 'symbol') return addNode(props.children, holder, outputs);
  const shown: Shown = { element, text: '', inside: [] };
  holder.inside.push(shown);
  const isClosed = isOpen(element) === false;
  for (const name in props) {
    if (isClosed && !OPENER.test(name)) continue;
    if (name === 'children') addNode(props.children, shown, outputs);
    else if (typeof type !== 'string') addFromProp(props[name], shown, 0, outputs);
  }
}

function addNode(node: unknown, holder: Holder, outputs?: Outputs): void {
  if (typeof node === 'string' || typeof node === 'number' || typeof node === 'bigint') holder.text += String(node);
  if (!isObject(node)) return;
  const element = asElement(node);
  if (element) addElement(element, holder, outputs);
  else if (Symbol.iterator in node)
    for (const each of node as unknown as Iterable<unknown>) addNode(each, holder, outputs);
}

export function shownIn(elements: unknown, outputs?: Outputs): Holder {
  const top: Holder = { text: '', inside: [] };
  addNode(elements, top, outputs);
  return top;
}

/** All that is in it, each before what is inside that. */
export const everyShown = ({ inside }: Holder): Shown[] => inside.flatMap((each) => [each, ...everyShown(each)]);

const attribute = (props: Props, name: string): string =>
  typeof props[name] === 'string' && props[name]
    ? ` ${name}=${JSON.stringify(plain(props[name], MOST_NAMING_TEXT))}`
    : '';

/** Such as `<input name="q">`, with the first of `attributes` that it has. */
export function tagOf({ element: { type, props } }: Shown, attributes = ['name']): string {
  // A wrapper's name holds the one that is in the source: WithStyles(ForwardRef(Button)).
  const name = kindNameOf(type) === 'provider' ? 'Provider' : plain(nameOf(type).replace(/^.*\((.+?)\)+$/, '$1'));
  return `<${name}${attributes.map((each) => attribute(props, each)).find(Boolean) ?? ''}>`;
}

/** As a person would point it out: `<button>Open`. */
export function titleOf(shown: Shown): string {
  const tag = tagOf(shown, ['name', 'label', 'aria-label', 'accessibilityLabel', 'placeholder', 'title']);
  const { type } = shown.element;
  const isContainer = type === 'form' || type === 'select' || kindNameOf(type) === 'provider';
  if (tag.endsWith('">') || isContainer) return tag;
  const text = [shown, ...everyShown(shown)].map((each) => each.text.trim()).find(Boolean);
  return tag + plain(text ?? '', MOST_NAMING_TEXT);
}

/** Gives each text as it is, and numbers it from the second time on. */
export function numbering(): (text: string) => string {
  const counts = new Map<string, number>();
  return (text) => {
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return count > 1 ? `${text} #${count}` : text;
  };
}
