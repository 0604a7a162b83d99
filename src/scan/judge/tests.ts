// The laws that each of a hook's tests is held to: those whose alarms are mostly right without knowing the hook.
import { withEveryStep } from '../../harness/calibrate';
import type { Harness, Test } from '../../harness/plan/harness';
import type { Plan } from '../../harness/plan/plan';
import { ONLY_ERRORS, type Rig } from '../../harness/rig/rig';

export function mainTest({ calls }: Plan, harness: Harness): Test {
  const { kind, hasInlineArgument } = calls[harness.call]!;
  const forTogether = harness.events.length ? { missedEvent: true } : undefined;
  if (kind !== 'varied') return { ...harness, laws: { ...forTogether } };
  const always = { dependencies: true, keys: true, leftover: true, mutation: true, recovery: true, polling: true };
  // If there are other calls they have tried StrictMode, which would double the runs.
  const rest = calls[0]!.kind === 'varied' ? forTogether : { strictMode: false };
  return { ...harness, laws: { ...always, ...(!hasInlineArgument && { repeatedWork: true }), ...rest } };
}

/** For a dependency array that lacks a value. Its steps are untried, so an error in it says nothing. */
export async function listsTest(rig: Rig, harness: Harness): Promise<Test> {
  const laws = { ...ONLY_ERRORS, errors: false, dependencies: true, staleClosure: true, staleMemo: true };
  return { ...(await withEveryStep(rig, harness)), laws, isOfLists: true };
}
