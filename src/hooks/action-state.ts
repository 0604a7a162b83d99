import { isThenable } from '../env/values';
import { announceAction, isInTransition, withTransition } from '../react/transition';
import * as api from '../runtime/hook-api';
import type { Dispatch, Outcome, Slot, State } from '../runtime/hook-api';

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
  readonly results = api.createQueue(KIND);
  readonly pending = api.createQueue(KIND);
  readonly cell = api.createCell();
  private readonly calls: Call[] = [];

  constructor(
    /** Null after an action has failed. */
    public action: Action | null,
    private state: unknown,
  ) {}

  readonly dispatch: Dispatch = (payload) => {
    if (this.results.isOwnerRendering) throw api.errors.calledDuringRenderError("useActionState's action");
    if (!this.action) return;
    const call: Call = { action: this.action, payload, inTransition: isInTransition(), outcome: new api.Outcome() };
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
        const result = inTransition ? api.startTransition(call) : call();
        if (!isThenable(result)) return succeed(result);
        announceAction(result);
        result.then(succeed, fail);
        if (!inTransition) this.results.noteMistake('actionOutsideTransition');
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
  const slot = api.slot<ActionSlot>(KIND);
  const runner = slot?.runner ?? new ActionRunner(action, initial);
  const result = slot ? api.readState(slot.result, api.applySetState) : runner.results.start(initial);
  const pending = slot ? api.readState(slot.pending, api.applySetState) : runner.pending.start(false);
  const value = api.isMounted() && isThenable(result.value) ? api.readPromise(result.value) : result.value;

  if (api.isMounted() && action !== runner.action) {
    const adopt = (): void => void (runner.action = action);
    if (api.areEffectsHeld()) api.onCommit(adopt);
    else api.afterCommit(runner.cell, adopt);
  }
  api.keep<ActionSlot>({ kind: KIND, value, runner, result, pending });
  return [value, runner.dispatch, pending.value];
}

export function useFormState(action: Action, initial: unknown): [unknown, Dispatch, unknown] {
  api.mistakeReporter()('renamedFormState');
  return useActionState(action, initial);
}
