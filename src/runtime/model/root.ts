import type { Context, Props } from '../../react/elements';
import type { Lanes } from './lanes';
import type { Mistake } from './mistakes';
import type { Node } from './node';
import type { Observer, UpdateSource } from './observer';
import type { StandIns } from './stand-ins';
import type { Thenable } from './thenable';

export type ContextTable = ReadonlyMap<Context, unknown>;

/** `server` renders once and takes no updates. `hydrate` reads server snapshots until its first commit. */
export type Mode = 'client' | 'server' | 'hydrate';

export interface ErrorInfo {
  componentStack: string;
}

export interface RootOptions {
  /** The component that calls the hook under test. */
  subject: unknown;
  observers: readonly Observer[];
  maxUpdates: number;
  mode?: Mode;
  deepDeps?: boolean;
  /** A promise that is new on each call ends in an error. React sometimes gets through, on the first. */
  refusesUncachedPromises?: boolean;
  /** Chooses what the subject's `useCallback` returns. `kept` is what it returned last, if its dependencies are the same. */
  adaptCallback?: (callback: unknown, kept: unknown, index: number) => unknown;
  /** Makes the ids of the components that are not the subject. */
  nextWrappersId?: () => string;
  /** Is shown each of the subject's memos and effects. A function that it returns runs in its place, due or not. */
  adaptDependent?: (
    slot: { kind: string; index: number },
    given: () => unknown,
    isDue: boolean,
  ) => (() => unknown) | undefined;
  /** Whether to keep the stack of each slot's first call, from which a message can name it. */
  keepsSites?: boolean;
  createNodeMock?: (element: { type: string; props: Props }) => unknown;
  /** Is offered the errors that nothing in the tree caught. Those that it does not take are thrown. */
  takeError?: (error: unknown) => boolean;
  /** Is told of what React would warn of. Without it, the checks are skipped. */
  onMistake?: (mistake: Mistake) => void;
  onCaughtError?(error: unknown, info: ErrorInfo & { errorBoundary: object }): void;
  onRecoverableError?: (error: unknown, info: object) => void;
}

/** What a node may ask of the tree that it is in. */
export interface Root {
  readonly node: Node;
  readonly options: RootOptions;
  readonly mode: Mode;
  /** Whether this flush leaves the effects unfired. */
  readonly isHolding: boolean;
  /** Whether the last commit left synchronous work behind. */
  readonly isNestedUpdate: boolean;
  /** Boundaries with only `componentDidCatch` get one try until the tree is at rest. */
  readonly spentBoundaries: Set<Node>;
  readonly limits: { noteEffect(): void };
  /** The async actions that were open as it unmounted. The next tree starts without them, but they go on. */
  actionsLeftOpen: { readonly count: number } | null;
  /** Set once the tree has had a host element. */
  standIns: StandIns | undefined;
  /** Whether insertion effects are firing. */
  isInserting: boolean;
  requestRender(node: Node, update: { readonly lane: Lanes; hidden?: boolean }, source?: UpdateSource): void;
  /** Makes those of `lanes` that are pending commit together, and returns them. */
  entangle(lanes: Lanes): Lanes;
  retryWhenSettled(boundary: Node, promises: Thenable[]): void;
  reportEffectError(error: unknown, source: Node, above: Node | null): void;
  nextServerId(): number;
}
