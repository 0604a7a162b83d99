// Events with the fields that a browser would give them.

const POINT = { clientX: 10, clientY: 10, pageX: 10, pageY: 10, screenX: 10, screenY: 10 };
const MOUSE = { ...POINT, x: 10, y: 10, offsetX: 10, offsetY: 10, movementX: 1, movementY: 1, button: 0, buttons: 1 };
const MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };
const KEY = { key: 'a', code: 'KeyA', keyCode: 65, which: 65, repeat: false, isComposing: false };
const WHEEL = { deltaX: 0, deltaY: 100, deltaZ: 0, deltaMode: 0 };
const POINTER = { pointerId: 1, pointerType: 'mouse', isPrimary: true, pressure: 0.5, width: 1, height: 1 };
const TOUCH = { ...POINT, identifier: 0 };
const TOUCHES = { touches: [TOUCH], changedTouches: [TOUCH], targetTouches: [TOUCH] };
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

/** An event to hand to a handler, from an input that holds `value`. It fits any type of event. */
export function someEvent(value = 'a'): never {
  const target =
    typeof document === 'undefined' ? { value } : Object.assign(document.createElement('input'), { value });
  const methods = { preventDefault() {}, stopPropagation() {}, persist() {} };
  const fields = { ...MOUSE, ...MODIFIERS, ...KEY, ...WHEEL, ...POINTER, ...TOUCHES };
  const event = { type: 'click', target, currentTarget: target, ...fields, ...methods };
  return { ...event, nativeEvent: event } as never;
}
