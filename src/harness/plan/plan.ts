// All that is guessed for one hook. It is JSON, since it passes between processes.
import type { Line } from '../../env/stack';
import type { WorkKind } from '../../explore/inner';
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
export interface Place extends Line {
  lastLine: number;
}

export const isWithin = ({ file, line }: Line, place: Place): boolean =>
  file === place.file && place.line <= line && line <= place.lastLine;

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
  /** Whether a comment tells a linter that it is meant. */
  isWaived: boolean;
  lacks: string[];
  /** The values that those are worked out from, and that it lacks too. */
  behind: string[];
  /** Those of `lacks` that can go stale, unless the list is known to be meant. */
  doubts: string[];
  /** The same for a function that is among the hook's arguments. */
  lacksCallback: boolean;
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
  /** The components that its file keeps to itself. */
  privateChildren: string[];
}

/** An argument, a field of one, or a prop. */
export interface Parameter {
  name: string;
  kind: string;
  isOptional: boolean;
  /** Whether the hook's code names it. */
  isRead: boolean;
}

/** What must be known of the libraries that a project depends on. */
export interface Quirks {
  /** How long a rest must be, in virtual milliseconds, for a cache to ask again. */
  horizon?: number;
  /** The packages that throw once their provider has unmounted. */
  throwingWithoutWrapper?: string[];
}

export interface Plan extends Quirks {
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
  /** The calls of hooks that leave nothing out of a dependency array. */
  wholeLists: Place[];
  waivers: Waiver[];
  /** A wide plan is for comparing two versions. No law can raise a false alarm there, so it has more inputs and steps. */
  isWide: boolean;
  /** Only in a wide plan. */
  parameters?: Parameter[];
}
