// Two runs may end alike only because a timeout that is longer than any rest has yet to fire.
import type { Run } from '../play/run';
import type { Timeout } from '../sandbox/virtual-time';

/** The longest timeout that is waited for, and how many calls a hook that polls may make meanwhile. */
const MOST_WAITED = { ms: 120_000, calls: 1000 };

/**
 * How long to rest for the timeouts that only one of the two is left with, if there are any. `longer` has taken the same
 * steps, and may have rested for one more horizon.
 */
export function restForTimeouts(run: Run, longer: Run): number | undefined {
  const { horizon } = run.setup;
  const counts = ({ delay, dueAt }: Timeout): boolean =>
    delay > horizon && delay <= MOST_WAITED.ms && dueAt > longer.elapsed && dueAt - delay <= longer.elapsed - horizon;
  const onlyIn = (a: Run, b: Run): Timeout[] =>
    a.timeoutsLeft.filter((each) => counts(each) && !b.timeoutsLeft.some(({ dueAt }) => dueAt === each.dueAt));
  const delays = [...onlyIn(run, longer), ...onlyIn(longer, run)].map(({ delay }) => delay);
  if (!delays.length) return undefined;
  const longest = Math.max(...delays);
  const polls = longer.calls.all.filter(({ startedAt }) => startedAt > longer.elapsed - horizon).length;
  return polls * (longest / horizon) <= MOST_WAITED.calls ? longest : undefined;
}
