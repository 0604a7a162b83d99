// Events with the fields that a browser would give them.
import { eventFields } from '../explore/for-fakes';

const { handlersEvent, KEY, MODIFIERS, MOUSE, POINTER, TOUCHES, WHEEL } = eventFields;

const TRANSFER = { types: ['text/plain'], files: [], items: [], getData: () => 'a', setData() {} };

/** The first row that fits a type gives its class and its fields. */
const KINDS: Array<[types: RegExp, className: string, fields: object]> = [
  [/^key/, 'KeyboardEvent', { ...KEY, ...MODIFIERS }],
  [/^wheel$/, 'WheelEvent', { ...MOUSE, ...WHEEL }],
  [/^pointer/, 'PointerEvent', { ...MOUSE, ...POINTER }],
  [/^(drag|drop)/, 'MouseEvent', { ...MOUSE, dataTransfer: TRANSFER }],
  [/^(mouse|contextmenu)|click$/, 'MouseEvent', MOUSE],
  [/^touch/, 'Event', { ...TOUCHES, ...MODIFIERS }],
  [/^(copy|cut|paste)$/, 'Event', { clipboardData: TRANSFER }],
  [/^(focus|blur)/, 'FocusEvent', {}],
  [/input$|^composition/, 'Event', { data: 'a', inputType: 'insertText', isComposing: false }],
  [/^(animation|transition)/, 'Event', { animationName: 'a', propertyName: 'opacity', elapsedTime: 0.1 }],
  [/^deviceorientation/, 'Event', { alpha: 10, beta: 10, gamma: 10, absolute: false }],
  [/^popstate$/, 'PopStateEvent', {}],
  [/^hashchange$/, 'HashChangeEvent', {}],
];

export function createEvent(type: string): Event {
  const [, className = 'Event', fields = {}] = KINDS.find(([types]) => types.test(type)) ?? [];
  // Older versions of jsdom have no PointerEvent.
  const Kind = (Reflect.get(window, className) ?? window.MouseEvent) as typeof Event;
  const event = new Kind(type, { bubbles: true, cancelable: true });
  // Its own time stamp would come from the real clock.
  for (const [key, value] of Object.entries({ ...fields, timeStamp: performance.now() }))
    Object.defineProperty(event, key, { value, configurable: true });
  return event;
}

/**
 * An event to hand to a handler, from an input that holds `value`. It fits any type of event.
 * @example
 * const onChange = (event: { target: { value: string } }) => event.target.value;
 * expect(onChange(someEvent('tea'))).toBe('tea');
 */
export function someEvent(value = 'a'): never {
  const target =
    typeof document === 'undefined' ? { value } : Object.assign(document.createElement('input'), { value });
  return handlersEvent(target) as never;
}
