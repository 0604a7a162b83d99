/** For the events that tell of a change: the object that changes, and its new fields. */
const CHANGES: Record<string, (() => [owner: object, fields: object]) | undefined> = {
  resize: () => [window, { innerWidth: 500, innerHeight: 400 }],
  scroll: () => [window, { scrollY: 300, pageYOffset: 300 }],
  offline: () => [navigator, { onLine: false }],
  online: () => [navigator, { onLine: true }],
  visibilitychange: () => [document, { hidden: true, visibilityState: 'hidden' }],
};

const undoings: Array<() => void> = [];

function change(owner: object, fields: object): void {
  for (const [key, value] of Object.entries(fields)) {
    const before = Object.getOwnPropertyDescriptor(owner, key);
    Object.defineProperty(owner, key, { value, configurable: true, writable: true });
    undoings.unshift(() => (before ? Object.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key)));
  }
}

/** Clears storage, cookies and the location, and undoes what `happen` has changed. Without a window it does nothing. */
export function resetBrowser(): void {
  if (typeof document === 'undefined') return;
  for (const undo of undoings.splice(0)) undo();
  for (const storage of [window.localStorage, window.sessionStorage]) storage?.clear?.();
  for (const cookie of document.cookie?.split('; ').filter(Boolean) ?? [])
    document.cookie = `${cookie.split('=')[0]}=; max-age=0; path=/`;
  const { pathname, search, hash } = window.location;
  if (pathname + search + hash !== '/' || window.history.state) window.history.replaceState(null, '', '/');
}

function createEvent(type: string): Event {
  const init = { bubbles: true, cancelable: true };
  if (type.startsWith('key')) return new window.KeyboardEvent(type, { ...init, key: 'a', code: 'KeyA' });
  const point = { clientX: 10, clientY: 10 };
  if (/^(mouse|pointer|drag|drop|wheel)|click$/.test(type)) return new window.MouseEvent(type, { ...init, ...point });
  const touches = type.startsWith('touch') ? { touches: [point], changedTouches: [point], targetTouches: [point] } : {};
  return Object.assign(new window.Event(type, init), touches);
}

/** Fires an event at the last element of the document, from where it bubbles, after changing the browser to match. */
export function happen(type: string): void {
  const changed = Object.hasOwn(CHANGES, type) ? CHANGES[type]!() : undefined;
  if (changed) change(...changed);
  if (type === 'hashchange' || type === 'popstate') window.history.replaceState(null, '', '/?page=2#part');
  let target: Element = document.body;
  while (target.lastElementChild) target = target.lastElementChild;
  target.dispatchEvent(createEvent(type));
}

/** An event to hand to a handler, from an input that holds `value`. It fits any type of event. */
export function someEvent(value = 'a'): never {
  const target =
    typeof document === 'undefined' ? { value } : Object.assign(document.createElement('input'), { value });
  const point = { clientX: 10, clientY: 10, pageX: 10, pageY: 10 };
  const methods = { preventDefault() {}, stopPropagation() {}, persist() {} };
  const event = {
    type: 'click',
    target,
    currentTarget: target,
    key: 'a',
    button: 0,
    touches: [point],
    ...point,
    ...methods,
  };
  return { ...event, nativeEvent: event } as never;
}
