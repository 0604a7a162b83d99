import type { Node } from './node';

/** What React's development build logs about, and otherwise lets pass. diagnostics/warnings.ts has the words. */
export type MistakeKind =
  | 'updateWhileRendering'
  | 'updateBeforeMount'
  | 'updateInInsertionEffect'
  | 'longEffectChain'
  | 'setterCallback'
  | 'depsNotArray'
  | 'depsAppeared'
  | 'depsResized'
  | 'hookOrder'
  | 'effectAppeared'
  | 'nestedHook'
  | 'badCleanup'
  | 'badHandleRef'
  | 'flushSyncWhileFlushing'
  | 'uncachedSnapshot'
  | 'uncachedPromise'
  | 'caughtSuspension'
  | 'optimisticOutsideTransition'
  | 'actionOutsideTransition'
  | 'transitionWhileRendering'
  | 'renamedFormState'
  | 'caughtError';

export interface Mistake {
  kind: MistakeKind;
  node: Node;
  /** The hook call that it is about. */
  slot?: { kind: string; index: number };
  /** What a boundary caught. */
  error?: unknown;
}

export function noteMistake(node: Node, kind: MistakeKind, slot?: Mistake['slot']): void {
  node.root.options.onMistake?.({ kind, node, slot });
}
