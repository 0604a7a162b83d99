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
}

export interface SpyCall {
  name: string;
  /** The index of the input that it was made for. */
  input: number;
  site: Site | undefined;
}

/** Hears what happens in one run. */
export interface Watcher {
  onCommit?(): void;
  onSpy?(call: SpyCall): void;
  onFailure?(failure: Violation): void;
  /** The mount, a step or a part of the rest has been rendered. It settled that call, or fired the timer of that id. */
  onRendered?(work: Call | number | undefined): void;
  /** The story has come to rest. */
  onRest?(): void;
}
