// The fields that a browser gives its events.
import { currentRun } from '../sandbox/current-run';

const POINT = { clientX: 10, clientY: 10, pageX: 10, pageY: 10, screenX: 10, screenY: 10 };
export const MOUSE = {
  ...POINT,
  x: 10,
  y: 10,
  offsetX: 10,
  offsetY: 10,
  movementX: 1,
  movementY: 1,
  button: 0,
  buttons: 1,
};
export const MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };
export const KEY = { key: 'a', code: 'KeyA', keyCode: 65, which: 65, repeat: false, isComposing: false };
export const WHEEL = { deltaX: 0, deltaY: 100, deltaZ: 0, deltaMode: 0 };
export const POINTER = { pointerId: 1, pointerType: 'mouse', isPrimary: true, pressure: 0.5, width: 1, height: 1 };
const TOUCH = { ...POINT, identifier: 0 };
export const TOUCHES = { touches: [TOUCH], changedTouches: [TOUCH], targetTouches: [TOUCH] };

/** A page behaves otherwise for that, though no hook's state does. */
export const noteCancelled = (how: 'default' | 'propagation'): void =>
  currentRun()?.noteTold(`the event's ${how}`, 'stopped');

/** What React would hand to a handler. It fits any type of event. */
export function handlersEvent(target: object, own: object = {}): object {
  const methods = {
    preventDefault: () => noteCancelled('default'),
    stopPropagation: () => noteCancelled('propagation'),
    persist() {},
  };
  const fields = { ...MOUSE, ...MODIFIERS, ...KEY, ...WHEEL, ...POINTER, ...TOUCHES };
  const event = { type: 'click', target, currentTarget: target, ...fields, ...methods, ...own };
  return { ...event, nativeEvent: event };
}
