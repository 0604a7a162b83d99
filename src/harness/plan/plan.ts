// All that is guessed for one hook, and which of it a trial kept. Both are JSON, since they pass between processes.
import type { WorkKind } from '../../explore/sandbox/current-run';
import type { Channel } from '../../world/channels';
import type { Code } from './code';

export interface Import {
  /** An absolute path, or the name of a package. */
  module: string;
  /** `default` for a default export. */
  exported: string;
  /** What the test calls it. */
  name: string;
}

export type Constant = [name: string, value: Code];

/** One way to call the hook. */
export interface HookCall {
  /**
   * `fewest` and `optional` are both explored. A `fallback` is for when the types say nothing and neither holds. In these
   * all arguments change together. In a `varied` one, each input differs from the first in one thing.
   */
  kind: 'fewest' | 'optional' | 'fallback' | 'varied';
  constants: Constant[];
  inputs: Code[];
  /** The indexes of those that change nothing which a list is known to lack. */
  sideInputs: number[];
  /** What `use` is given, and the call of the hook that it returns. */
  parameters: string;
  body: Code;
  /** Whether every argument is all that its type asks for. */
  isExact: boolean;
  /** Whether an argument is made anew in each render, which a caller might not do. */
  hasInlineArgument: boolean;
  /** Whether each input has another function that loads something. */
  hasChangingLoader: boolean;
}

/** Some lines of the project's. */
export interface Place {
  file: string;
  line: number;
  lastLine: number;
}

/** Where the hook's own code starts a request, a timer or a subscription. */
export interface WorkSite extends Place {
  kind: WorkKind;
  /** Whether it hands the work to a library, which may start it when this line has left the stack. */
  isIndirect: boolean;
  /** For one that does: the project's functions that it leads to. */
  leadsTo: Place[];
  /** Whether it is a query's, which should start with no action. A `refetch` starts even one that is never enabled. */
  startsByItself: boolean;
}

/** A list of dependencies or a key that lacks values which the function beside it reads. It spans both. */
export interface ShortList extends Place {
  listLine: number;
  isKey: boolean;
  /** False too for a memo that by its name is only an initial value. */
  isMemo: boolean;
  isCallback: boolean;
  /** Whether it is an effect's, and empty. */
  isOnMount: boolean;
  /** Whether a component seems to count on props that stay the same: it has a linter's waiver, or only starts a draft. */
  trustsParent: boolean;
  lacks: string[];
  /** The values that those are worked out from, and that it lacks too. */
  behind: string[];
  /** Those of `lacks` that can go stale, unless the list is known to be meant. */
  doubts: string[];
  /** The same for a function that is among the hook's arguments. */
  lacksCallback: boolean;
  /** Whether long stories are played for it, and may blame it. */
  isPursued: boolean;
}

export interface Waiver {
  law: string;
  reason: string;
  line: number;
}

export interface Action {
  name: string;
  /** The ways to call it, the likeliest first. */
  ways: Code[];
  /** For a method of a returned collection: its class. It is an action only if the hook has replaced the method. */
  collection?: 'Map' | 'Set';
}

/** Where a component gives a child a handler, or another function of its own. */
export interface HandlerSite {
  prop: string;
  /** The names of the props that the child is given there, by which its element is known again. */
  beside: string[];
  /** Whether it is in a provider's value. That is all that the children can do, so it is played like a handler. */
  isOfContext?: boolean;
  /** The ways to call it, the likeliest first. None if an event will do. */
  ways: Code[];
}

/** What only a component's plan has. */
export interface ViewPlan {
  handlers: HandlerSite[];
  /** The props of its children that hold a library's bookkeeping. */
  bookkeeping: string[];
  /** Whether it has a prop such as `open`, and an effect with an empty list. */
  mayResetOnce: boolean;
}

export interface Plan {
  hook: Import;
  wrapper?: Import;
  /** The stores, in the hook's module or in those that it imports, that can be put back. */
  stores: Import[];
  /** What else the guesses may name. */
  imports: Import[];
  elements: Constant[];
  /** The packages from which the hook's modules take a `fetch`. */
  fetchPackages: string[];
  calls: HookCall[];
  answers: Code[];
  /** One whose ids and texts are those of the first input, so that the hook finds in it what it looks for. */
  matchingAnswer?: Code;
  actions: Action[];
  attach?: Code;
  /** `result` without a library's bookkeeping, if it has any. */
  selected?: Code;
  view?: ViewPlan;
  /** The statement that lets a story navigate, if the hook uses a router. */
  routing?: Code;
  /** The hook, and the project's functions that it leads to. */
  ownCode: Place[];
  workSites: WorkSite[];
  shortLists: ShortList[];
  /** The effects, memos and callbacks whose lists have all that they read. */
  wholeLists: Place[];
  waivers: Waiver[];
}

/** Which of the guesses make up one test. */
export interface Choices {
  call: number;
  /** Undefined if the hook makes no request. */
  answer?: number;
  /** Whether the plan's `matchingAnswer` is given in its place. */
  matches?: boolean;
  comparesStores?: boolean;
  /** Whether the hook needs the fakes of the browser's APIs. */
  fakes: boolean;
  /** By name, which way of calling each action is used. */
  actions: Record<string, number>;
  /** For a component: by name, how each handler is called, if not with an event, or false if it is not. */
  handlers: Record<string, Code | false>;
  /** The actions or handlers that could be called, and for which there are not enough runs. */
  unplayed: string[];
  events: string[];
  /** The fakes that are made to deliver something. */
  channels: Channel[];
  /** The media queries that are made to change, each by itself. */
  mediaQueries: string[];
  /** The indexes of the inputs that the hook does not take. */
  droppedInputs: number[];
  /** Whether the call's `sideInputs` are dropped too. */
  dropsSideInputs?: boolean;
  attaches: boolean;
  /** Fields of the result, or props, that cannot be compared. */
  leftOut: string[];
  /** Whether the hook's modules are loaded anew for each run. */
  reloads: boolean;
  /** Laws beside the default ones, and those that are waived. */
  laws: Record<string, boolean>;
  depth: number;
  horizon?: number;
  /** For a bug that only a long story shows: its steps. */
  replay?: string[];
}

export const LEAST_DEPTH = 2;

export function firstChoices(plan: Plan, call: number): Choices {
  return {
    call,
    answer: 0,
    fakes: true,
    actions: {},
    handlers: {},
    unplayed: [],
    events: [],
    channels: [],
    mediaQueries: [],
    droppedInputs: [],
    attaches: !!plan.attach,
    leftOut: [],
    reloads: false,
    laws: {},
    depth: LEAST_DEPTH,
  };
}
