import { calledDuringRenderError } from '../diagnostics/render-errors';
import { isThenable } from '../env/values';
import { isInTransition, withTransition } from '../react/transition';
import { startTransition } from '../runtime/batches';
import { currentDraft, rendering } from '../runtime/draft';
import { addEffect, createCell, INTERNAL, PASSIVE, type EffectCell } from '../runtime/effect';
import type { Node, Slot } from '../runtime/node';
import { Outcome } from '../runtime/outcome';
import { applySetState, Queue, readState, type Dispatch, type State } from '../runtime/queue';
import { readPromise } from './reading';

const KIND = 'useActionState';

type Action = (state: unknown, payload: unknown) => unknown;

interface Call {
  action: Action;
  payload: unknown;
  inTransition: boolean;
  outcome: Outcome;
}

/** Runs a hook's actions one after another, each on the result of the last. */
class ActionRunner {
  readonly results: Queue;
  readonly pending: Queue;
  readonly cell: EffectCell = createCell();
  private readonly calls: Call[] = [];

  constructor(
    node: Node,
    index: number,
    /** Null after an action has failed. */
    public action: Action | null,
    private state: unknown,
  ) {
    this.results = new Queue(node, KIND, index);
    this.pending = new Queue(node, KIND, index);
  }

  readonly dispatch: Dispatch = (payload) => {
    if (rendering.draft?.node === this.results.node) throw calledDuringRenderError("useActionState's action");
    if (!this.action) return;
    const call: Call = { action: this.action, payload, inTransition: isInTransition(), outcome: new Outcome() };
    if (call.inTransition) this.pending.sendOptimistic(true);
    this.results.set(call.outcome);
    if (this.calls.push(call) === 1) this.run(call);
  };

  private run({ action, payload, inTransition, outcome }: Call): void {
    const succeed = (state: unknown): void => {
      outcome.fulfil((this.state = state));
      this.calls.shift();
      if (this.calls[0]) this.run(this.calls[0]);
    };
    const fail = (error: unknown): void => {
      for (const call of this.calls.splice(0)) call.outcome.reject(error);
      this.action = null;
    };
    const start = (): void => {
      const call = (): unknown => action(this.state, payload);
      try {
        const result = inTransition ? startTransition(call) : call();
        if (isThenable(result)) result.then(succeed, fail);
        else succeed(result);
      } catch (error) {
        fail(error);
      }
    };
    if (inTransition) withTransition(true, start);
    else start();
  }
}

interface ActionSlot extends Slot {
  readonly runner: ActionRunner;
  readonly result: State;
  readonly pending: State;
}

export function useActionState(action: Action, initial: unknown): [unknown, Dispatch, unknown] {
  const draft = currentDraft();
  const { node } = draft;
  const slot = draft.slot<ActionSlot>(KIND);
  const runner = slot?.runner ?? new ActionRunner(node, draft.cursor, action, initial);
  const result = slot ? readState(draft, slot.result, applySetState) : runner.results.start(initial);
  const pending = slot ? readState(draft, slot.pending, applySetState) : runner.pending.start(false);
  const value = node.mounted && isThenable(result.value) ? readPromise(draft, result.value) : result.value;

  if (node.mounted && action !== runner.action) {
    const adopt = (): void => void (runner.action = action);
    if (node.root.holding) draft.onCommit(adopt);
    else addEffect(draft, INTERNAL, PASSIVE, runner.cell, true, adopt);
  }
  draft.keep<ActionSlot>({ kind: KIND, value, runner, result, pending });
  return [value, runner.dispatch, pending.value];
}
