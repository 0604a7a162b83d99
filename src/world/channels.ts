// What the fakes share: each is open until it is closed, and while it is open it can be made to deliver something.
import { currentRun } from '../explore/for-fakes';

export type Channel =
  | 'WebSocket'
  | 'EventSource'
  | 'ResizeObserver'
  | 'IntersectionObserver'
  | 'MutationObserver'
  | 'matchMedia'
  | 'subscription'
  | 'route'
  | 'server';

const receivers = new Set<{ channel: Channel; receive(data: unknown): void }>();

/** With a `label`, it must be closed by the time the hook has unmounted. Returns what closes it. */
export function openChannel(channel: Channel, receive: (data: unknown) => void, label?: string): () => void {
  const receiver = { channel, receive };
  const close = label ? currentRun()?.open(label) : undefined;
  if (label) currentRun()?.noteUse({ kind: 'channel', name: channel });
  receivers.add(receiver);
  return () => {
    receivers.delete(receiver);
    close?.();
  };
}

/**
 * Has every open fake of that kind deliver a message or a change. `data` takes the place of a message's own.
 * @example
 * const listener = jest.fn();
 * fakeSubscribe()(listener);
 * deliver('subscription', 'news');
 * expect(listener).toHaveBeenCalledWith('news');
 */
export function deliver(channel: Channel, data?: unknown): void {
  for (const receiver of [...receivers])
    if (receiver.channel === channel && receivers.has(receiver)) receiver.receive(data);
}

export const forgetChannels = (): void => receivers.clear();

/**
 * A function to hand to a hook as its `subscribe`. `deliver("subscription")` calls the listener with `value`.
 * @example
 * const listener = jest.fn();
 * const subscribe = fakeSubscribe('news');
 * subscribe(listener);
 * deliver('subscription');
 * expect(listener).toHaveBeenCalledWith('news');
 */
export function fakeSubscribe(value?: unknown): (...args: unknown[]) => () => void {
  return (...args) => {
    const listener = args.find((arg) => typeof arg === 'function') as ((value: unknown) => void) | undefined;
    return openChannel('subscription', (data = value) => listener?.(data), 'A subscription');
  };
}
