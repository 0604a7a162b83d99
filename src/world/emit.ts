/** Tells the listeners of one of our fakes, and its `on…` handler, of an event. */
export function emit(target: EventTarget, type: string, fields: object = {}): void {
  const event = Object.assign(new Event(type), fields);
  (Reflect.get(target, `on${type}`) as EventListener | null | undefined)?.call(target, event);
  target.dispatchEvent(event);
}
