// From a plan to a verdict: which of its calls are calibrated, and which tests are played with each.
import { calibrate, type Calibration } from '../../harness/calibrate';
import { BY_HAND, explain } from '../../harness/calibrate/reasons';
import { firstHarness, type Test } from '../../harness/plan/harness';
import type { Rig } from '../../harness/rig/rig';
import { hasError, Inquiry, type Doubt, type Outcome } from './inquiry';
import type { Judgement, ScanTask } from './judgement';
import { listsTest, mainTest } from './tests';
import { listInDoubt, verdictOf, type Outcomes } from './verdict';

function uncallableDoubt({ plan }: Rig, { uncallable }: Calibration): Doubt | undefined {
  if (!uncallable) return undefined;
  const { name, failure } = uncallable;
  const why = failure
    ? explain(plan, failure)
    : `Its arguments are too large to guess. ${BY_HAND} add it to the actions.`;
  return { reason: `Its ${name} could not be called. ${why} The laws hold for the rest.` };
}

/** A mount that fails is mostly a guess's fault, but a loop may be the hook's. */
async function judgeMount(rig: Rig, inquiry: Inquiry, { harness, failure }: Calibration): Promise<Outcome> {
  const { findings, doubt } = await inquiry.sort(harness, failure!.attempt.accounts);
  return { test: harness, findings, doubt: { ...doubt, reason: explain(rig.plan, failure!) } };
}

/** The first varied call that mounts is played in full. Another is only if it starts more of the hook's work. */
async function playCalls(rig: Rig, inquiry: Inquiry, isThorough: boolean): Promise<Outcomes> {
  const { plan, reach } = rig;
  const outcomes: Outcomes = { together: [], varied: [], lists: [], unplayed: [] };
  const { together, varied, lists } = outcomes;
  const isSettled = (): boolean => !isThorough && [...together, ...varied, ...lists].some(hasError);
  let explored: Test | undefined;
  for (const [call, { kind, sideInputs }] of plan.calls.entries()) {
    const unreached = reach.unreached.length;
    const isInDoubt = kind === 'varied' && !!listInDoubt(rig, inquiry);
    if (isSettled() || (explored && !unreached && !isInDoubt)) break;
    if (kind === 'fallback' && together.some(({ doubt }) => !doubt)) continue;

    const reloads = [...together, ...varied].some(({ test }) => test.reloads);
    const droppedInputs = explored && !unreached ? sideInputs : [];
    const calibration = await calibrate(rig, {
      ...firstHarness(plan, call),
      reloads,
      droppedInputs,
      leftOut: explored?.leftOut ?? [],
    });
    const kin = kind === 'varied' ? varied : together;
    if (calibration.failure) {
      kin.push(await judgeMount(rig, inquiry, calibration));
      continue;
    }
    let { harness } = calibration;
    if (!explored || reach.unreached.length < unreached) {
      const outcome = await inquiry.play(mainTest(plan, harness), uncallableDoubt(rig, calibration));
      kin.push(outcome);
      outcomes.unplayed.push(...calibration.unplayed);
      harness = { ...harness, reloads: outcome.test.reloads, leftOut: outcome.test.leftOut };
      if (kind === 'varied') explored ??= outcome.test;
    }
    if (isInDoubt && !isSettled() && !harness.reloads) lists.push(await inquiry.play(await listsTest(rig, harness)));
  }
  return outcomes;
}

/** Without what the hook has no use for, and with its waivers. */
function asWritten(rig: Rig, test: Test): Test {
  const { calls, waivers } = rig.plan;
  return {
    ...test,
    laws: { ...test.laws, ...Object.fromEntries(waivers.map(({ law }) => [law, false])) },
    answer: rig.hasRequested ? test.answer : undefined,
    // The fakes also tell of what is read from storage, which only a varied call's laws ask.
    fakes: rig.used('channel').length > 0 || calls[test.call]!.kind === 'varied',
  };
}

export async function judge(rig: Rig, { isThorough = false }: ScanTask): Promise<Judgement> {
  const inquiry = new Inquiry(rig, isThorough);
  const judgement = verdictOf(rig, inquiry, await playCalls(rig, inquiry, isThorough));
  return { ...judgement, tests: judgement.tests.map((test) => asWritten(rig, test)) };
}
