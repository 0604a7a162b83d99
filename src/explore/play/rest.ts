// The end of a story, in which nothing is chosen: calls settle and timers fire, until none is left.
import type { Sandbox, Turns } from '../sandbox/sandbox';
import { askedBy, type Call, type Calls } from './calls';
import type { Subject } from './subject';
import type { Trace } from './trace';
import type { Violation } from './watcher';

const MOST_CALLS_IN_A_ROW = 100;
const MOST_REPEATS = 20;
const MOST_TIMERS_AT_ONCE = 10_000;

/** What becomes of a call at rest. */
export type Fate = 'resolve' | 'reject' | 'never';

interface Resting {
  sandbox: Sandbox;
  subject: Subject;
  calls: Calls;
  trace: Trace | undefined;
  hasFailed: boolean;
  settle(call: Call, rejects: boolean): Turns<void>;
  fireTimer(): Turns<void>;
}

/** Paging through answers that always have more is no loop of the hook's making, nor is a long poll. */
function endlessCalls({ all }: Calls, call: Call, effectsFired: number): Violation {
  const repeats = all.filter((each) => askedBy(each) === askedBy(call)).length;
  return {
    text: `The hook never comes to rest: each answer leads to another call, such as ${call.label}.`,
    isStructural: Math.min(repeats, effectsFired) > MOST_REPEATS,
  };
}

/** Gives what keeps it from resting, if anything does. */
export function* comeToRest(run: Resting, until: number, fateOf?: (call: Call) => Fate): Turns<Violation | undefined> {
  const { time } = run.sandbox;
  let effectsBefore = run.subject.effectsFired;
  for (let calls = 0, timers = 0; !run.hasFailed;) {
    const call = run.calls.pending[0];
    if (call) {
      if (calls++ >= MOST_CALLS_IN_A_ROW)
        return endlessCalls(run.calls, call, run.subject.effectsFired - effectsBefore);
      const fate = fateOf?.(call);
      run.trace?.step(`${fate === 'reject' ? fate : 'resolve'} ${call.label}`, true, call);
      if (fate === 'never') run.calls.abandon([call]);
      else yield* run.settle(call, fate === 'reject');
    } else if (timers > MOST_TIMERS_AT_ONCE + until) {
      return { text: 'The hook never comes to rest: timers keep starting more timers.' };
    } else if (time.elapsed + time.toNextTimer <= until) {
      calls = 0;
      effectsBefore = run.subject.effectsFired;
      timers++;
      run.trace?.step('timer', true);
      yield* run.fireTimer();
    } else {
      time.skipTo(until);
      break;
    }
  }
  return undefined;
}
