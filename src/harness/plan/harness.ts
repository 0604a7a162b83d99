// Which of a plan's guesses make up one test. It is JSON, and is never changed in place.
import type { Channel } from '../../world/channels';
import type { Code } from './code';
import type { Plan } from './plan';

/** How to call one hook or component, and what can happen to it. */
export interface Harness {
  readonly call: number;
  /** The indexes of the inputs that the hook does not take. */
  readonly droppedInputs: readonly number[];
  /** Undefined if the hook makes no request. */
  readonly answer?: number;
  /** Whether the hook needs the fakes of the browser's APIs. */
  readonly fakes: boolean;
  readonly attaches: boolean;
  /** Whether the hook's modules are loaded anew for each run. */
  readonly reloads: boolean;
  /** By name, which way of calling each action is used. */
  readonly actions: Readonly<Record<string, number>>;
  /** For a component: by name, how each handler is called, if not with an event, or false if it is not. */
  readonly handlers: Readonly<Record<string, Code | false>>;
  readonly events: readonly string[];
  /** The fakes that are made to deliver something. */
  readonly channels: readonly Channel[];
  /** The media queries that are made to change, each by itself. */
  readonly mediaQueries: readonly string[];
  /** How long a rest is, if not the usual second. */
  readonly horizon?: number;
  /** Fields of the result, or props, that cannot be compared. */
  readonly leftOut: readonly string[];
}

/** A harness, and what is asked of it. */
export interface Test extends Harness {
  /** Laws beside the default ones, and those that are off. */
  readonly laws?: Readonly<Record<string, boolean>>;
  readonly depth?: number;
  /** Whether it only looks for what a dependency array lacks. */
  readonly isOfLists?: boolean;
  /** Whether nothing can happen to the hook, so that it is only rendered again. */
  readonly isIdle?: boolean;
}

/** The first guess of everything, with no step. */
export const firstHarness = (plan: Plan, call: number): Harness => ({
  call,
  droppedInputs: [],
  answer: 0,
  fakes: true,
  attaches: !!plan.attach,
  reloads: false,
  actions: {},
  handlers: {},
  events: [],
  channels: [],
  mediaQueries: [],
  leftOut: [],
});
