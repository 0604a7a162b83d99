import type { Attach, CreateNodeMock, Wrapper } from '../../core/types';
import type { Site } from '../../env/stack';
import type { HandlerCall } from '../view/gestures';
import type { Steering } from './steering';

/** A user's own check of a result. */
export type Check = (result: unknown, input: unknown) => unknown;

/** The options of one exploration, checked and with their defaults. */
export interface Setup {
  use: (input: unknown) => unknown;
  /** Where `explore` was called. */
  site: Site;
  inputs: readonly unknown[];
  actions: Record<string, (result: unknown) => unknown>;
  handlers?: Record<string, HandlerCall | false>;
  /** The keys of `handlers` that name a prop which is not like `onClick`. */
  otherProps: string[];
  events: Record<string, () => unknown>;
  outside?: () => unknown;
  attach?: Attach<unknown>;
  wrapper?: Wrapper;
  reset?: () => unknown;
  select: (result: unknown) => unknown;
  always?: Check;
  atRest?: Check;
  failures?: boolean;
  sameSpies?: boolean;
  compareCalls?: boolean;
  compareStores?: boolean;
  focused?: boolean;
  /** Whether anything compares all the arguments of calls, which takes time. */
  readsCalls: boolean;
  steering: Steering;
  depth: number;
  maxRuns: number;
  horizon: number;
  replay?: readonly string[];
  createNodeMock?: CreateNodeMock;
  maxUpdates: number;
}
