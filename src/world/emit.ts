/** Tells the `on…` handler of one of our fakes, and its listeners, of an event. What the handler throws is thrown here. */
export function emit(target: EventTarget, type: string, fields: object = {}): void {
  const event = Object.assign(new Event(type), fields);
  for (const name of ['target', 'currentTarget'])
    Object.defineProperty(event, name, { value: target, configurable: true });
  (Reflect.get(target, `on${type}`) as EventListener | null | undefined)?.call(target, event);
  for (const name of ['target', 'currentTarget']) Reflect.deleteProperty(event, name);
  target.dispatchEvent(event);
}
