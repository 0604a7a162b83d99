// What a user does to set a handler off: how a story says it, and what the handler is given.
import { findDocument } from '../../core';
import type { Props } from '../../react/elements';
import { handlersEvent } from './event';
import type { Handler } from './handlers';
import { everyShown, isHost } from './shown';

type Handle = (...args: unknown[]) => unknown;

/** Calls a handler with the arguments of its own choosing. `count` is how often the story has set it off already. */
export type HandlerCall = (handler: Handle, count: number) => unknown;

export interface Gesture {
  label: string;
  call(handler: Handle): unknown;
}

const VERBS: Record<string, string | undefined> = {
  onClick: 'click',
  onDoubleClick: 'double-click',
  onPress: 'press',
  onLongPress: 'long-press',
  onSubmit: 'submit',
  onSubmitEditing: 'submit',
  onFocus: 'focus',
  onBlur: 'leave',
  onMouseEnter: 'hover over',
  onMouseLeave: 'move off',
  onScroll: 'scroll',
};
/** Long enough for a search to start. */
const WORDS = ['apple', 'berry', 'cherry', 'damson'];
const ENTER = { key: 'Enter', code: 'Enter', keyCode: 13, which: 13 };

/** An element of the handler's own tag, if there is a document. Its fields are defined, since a `<select>` would refuse a value. */
function targetOf({ shown, prop }: Handler, fields: object): object {
  const { type, props } = shown.element;
  const likely = prop === 'onSubmit' ? 'form' : 'input';
  const target = findDocument()?.createElement(isHost(shown) ? (type as string) : likely) ?? {};
  const { name = '', id = '', value = '', checked = false } = props;
  for (const [key, field] of Object.entries({ name, id, value, checked, ...fields }))
    Object.defineProperty(target, key, { value: field, configurable: true, writable: true, enumerable: true });
  return target;
}

function withEvent(handler: Handler, label: string, target: object = {}, own: object = {}): Gesture {
  const type = handler.prop.slice(2).toLowerCase();
  return { label, call: (handle) => handle(handlersEvent(targetOf(handler, target), { type, ...own })) };
}

/** One that the field is likely to take. */
function textFor({ type, name, label, placeholder }: Props, word: string, count: number): string {
  if (type === 'number' || type === 'range') return String(count + 3);
  if (type === 'date') return `2030-02-1${count % 10}`;
  const isEmail = [type, name, label, placeholder].some((each) => typeof each === 'string' && /e-?mail/i.test(each));
  return isEmail ? `${word}@example.com` : word;
}

function change(handler: Handler, count: number): Gesture {
  const { title, prop, shown } = handler;
  const { type, value, checked } = shown.element.props;
  if (prop === 'onValueChange' && typeof value === 'boolean')
    return { label: `switch ${title}`, call: (handle) => handle(!value) };
  if (type === 'checkbox' || type === 'radio' || typeof checked === 'boolean')
    return withEvent(handler, `${checked ? 'uncheck' : 'check'} ${title}`, { checked: !checked });
  if (type === 'file')
    return withEvent(handler, `pick a file in ${title}`, {
      // With today's date in it, a request that sends it could not be compared.
      files: [new File(['text'], `${WORDS[count % WORDS.length]}.txt`, { lastModified: 0 })],
    });
  const takesList = !isHost(shown) && Array.isArray(value);
  const options = everyShown(shown)
    .map(({ element, text }) => element.props.value ?? (element.type === 'option' ? text : undefined))
    .filter((each) => typeof each === 'string' || typeof each === 'number');
  if (options.length) {
    const option = options[(count + 1) % options.length]!;
    const chosen = isHost(shown) ? String(option) : option;
    return withEvent(handler, `choose ${JSON.stringify(chosen)} in ${title}`, { value: takesList ? [chosen] : chosen });
  }
  const word = WORDS[count % WORDS.length]!;
  if (takesList) return withEvent(handler, `choose "${word}" in ${title}`, { value: [word] });
  const text = textFor(shown.element.props, word, count);
  const label = `type "${text}" into ${title}`;
  if (prop === 'onChangeText' || prop === 'onValueChange') return { label, call: (handle) => handle(text) };
  return withEvent(handler, label, { value: text, valueAsNumber: Number(text) }, { text });
}

/** Each `count` gives another value. */
export function gestureFor(handler: Handler, count: number, own: HandlerCall | undefined): Gesture {
  const { name, prop, title } = handler;
  const label = Object.hasOwn(VERBS, prop) ? `${VERBS[prop]} ${title}` : `call ${name}`;
  if (own) return { label, call: (handle) => own(handle, count) };
  if (/^on(Change|Input|ChangeText|ValueChange)$/.test(prop)) return change(handler, count);
  if (prop === 'onKeyDown') return withEvent(handler, `press Enter in ${title}`, {}, ENTER);
  return withEvent(handler, label, {}, /^onKey/.test(prop) ? ENTER : {});
}
