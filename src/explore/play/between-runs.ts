// What keeps one run from meeting what another has left.
import { slowResetError } from '../sandbox/refusals';
import type { Sandbox, Turns } from '../sandbox/sandbox';

const MOST_TIMERS_DRAINED = 100;

/** A library that shares a timer between its users would wait for ever for one that was dropped. */
export function* drainTimers(sandbox: Sandbox, horizon: number): Turns<void> {
  const { time, realWork } = sandbox;
  const until = time.elapsed + horizon;
  for (let left = MOST_TIMERS_DRAINED; ; left--) {
    if (realWork.isPending) yield* sandbox.finishRealWork(() => undefined);
    if (!left || time.elapsed + time.toNextTimer > until) break;
    try {
      time.fireNextTimer();
    } catch {
      // No run is being judged.
    }
    yield;
  }
  realWork.forget();
  if (realWork.hasTask) realWork.abandonTasks();
}

/** Calls `reset`, and lets it have real time and virtual time. */
export function* callReset(sandbox: Sandbox, reset: () => unknown, horizon: number): Turns<void> {
  const { time } = sandbox;
  const task = sandbox.realWork.startTask(reset);
  task.outcome.catch((error: Error) => (sandbox.fatal ??= error));
  sandbox.reassert();
  function isDone(): boolean {
    if (!task.isDone && time.toNextTimer < Infinity) time.fireNextTimer();
    return task.isDone;
  }
  yield;
  if (!task.isDone) yield* sandbox.waitUntil(isDone, slowResetError);
  if (sandbox.fatal) throw sandbox.fatal;
  sandbox.reassert();
  yield* drainTimers(sandbox, horizon);
}
