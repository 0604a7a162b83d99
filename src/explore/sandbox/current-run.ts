/** What the user's code can reach of the run that is under way. */
export interface CurrentRun {
  readonly isMounted: boolean;
  /** Calls `answer` now, and gives a promise that settles when the story says. */
  hold(name: string, args: unknown[], answer: () => unknown): Promise<unknown>;
  /** Undefined unless `use` is being called. */
  spy(name: string | undefined, isSteady: boolean): ((...args: unknown[]) => undefined) | undefined;
  fail(error: unknown, how: string): void;
  /** Ends the whole exploration with this error. */
  abort(error: Error): void;
  /** Notes that something is being read, such as a key of the storage. */
  noteRead(label: string): void;
  noteUse(use: Use): void;
  /** Notes what a fake is given, such as a socket's message. */
  noteTold(name: string, what: unknown): void;
  /** What the run listens to for events of that type. */
  listenersOf(type: string): EventTarget[];
  /** Notes that a component has gone to another page, where a real router would not show it. */
  noteLeaving(): void;
  /** Notes that something runs until it is closed, such as a socket. Returns what closes it. */
  open(label: string): () => void;
}

export type WorkKind = 'request' | 'timer' | 'subscription';

/** What a hook makes use of: a type of event, a kind of fake, a media query, or a path of its router. */
export interface Use {
  kind: 'event' | 'channel' | 'query' | 'path';
  name: string;
}

/** The key that marks the failure of a call as one that a server would answer with that status. */
export const FAILS_WITH_STATUS: unique symbol = Symbol.for('jooks.status');

/** Marks what `shallow` gives, for every copy of this module. */
export const VIEW: unique symbol = Symbol.for('jooks.view');

// On the global object, so that a `later` from another copy of this module finds it too.
export const CURRENT_RUN: unique symbol = Symbol.for('jooks.explore');

export function currentRun(): CurrentRun | undefined {
  return (globalThis as { [CURRENT_RUN]?: () => CurrentRun | undefined })[CURRENT_RUN]?.();
}
