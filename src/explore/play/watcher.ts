import type { Site } from '../../env/stack';
import type { SlotCall } from '../../source/places';
import type { Call } from './calls';

export interface Violation {
  /** What happened, as a sentence. */
  text: string;
  site?: Site;
  /** The slot that the text names. */
  slot?: SlotCall;
  cause?: unknown;
  /** For a failure: whether it is a loop or a change in the order of hooks, which no data excuses. */
  isStructural?: boolean;
  /** For a spy: whether an action called it, once a call of that action's own had been answered. */
  isAfterOwnCall?: boolean;
}

/** The same for a fault that comes again in another story. */
export const keyOf = (law: string, { text, isAfterOwnCall }: Violation): string => `${law} ${text} ${isAfterOwnCall}`;

export interface SpyCall {
  name: string;
  /** The index of the input that it was made for. */
  input: number;
  site: Site | undefined;
  isAfterOwnCall: boolean;
}

/** Hears what happens in one run. */
export interface Watcher {
  onCommit?(): void;
  onSpy?(call: SpyCall): void;
  /** Every call of a spy, what an action or a render prop returns, and what a fake is told. */
  onHeard?(spy: string, args: unknown[]): void;
  onReturn?(action: string, value: unknown): void;
  onTold?(name: string, what: unknown): void;
  onFailure?(failure: Violation): void;
  /** The mount, a step or a part of the rest has been rendered. It settled that call, or fired the timer of that id. */
  onRendered?(work: Call | number | undefined): void;
  /** The story has come to rest. */
  onRest?(): void;
}
