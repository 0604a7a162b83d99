// Every run begins with the same mount, so one that goes differently shows that state has outlived a run.
import { plain } from '../../core';
import { unrepeatableError } from '../sandbox/refusals';
import { differences, type Content } from '../observe/content';
import { contentSoFar } from '../play/reading';
import type { Run } from '../play/run';

/** How a run stood once it had mounted. */
export interface Mount {
  content: Content;
  calls: number;
}

/** A store may keep what an earlier run put in its initial state. Comparisons leave that out, since it does not repeat. */
export const mountOf = (run: Run): Mount => ({ content: contentSoFar(run, false), calls: run.calls.all.length });

export function requireSameCalls(first: Mount, later: Mount): void {
  if (first.calls !== later.calls)
    throw unrepeatableError(`mounting started ${first.calls} later() calls, and then ${later.calls}`);
}

/** `volatile` holds the fields that differ from one mount to the next anyway. */
export function requireSameMount(first: Mount, later: Mount, volatile: ReadonlySet<string>): void {
  requireSameCalls(first, later);
  // A path that only one of them has may be a random key.
  const path = differences(first.content, later.content).find((each) => !volatile.has(each) && first.content.has(each));
  if (!path) return;
  throw unrepeatableError(
    plain(`after mounting, ${path} was ${first.content.get(path)}, and then ${later.content.get(path)}`, 200),
  );
}
