// Plays a test ever deeper, for as long as its budget of runs allows.
import { fieldAt } from '../../explore/observe/paths';
import { GOES_DEEPER, type Progress } from '../../explore/sandbox/current-run';
import { LEAST_DEPTH, type Choices, type Plan } from '../../harness/plan/plan';
import type { Attempt, Trial } from './trial';

const MOST_DEPTH = { usual: 4, short: 3 };
/** A search goes one step deeper if that should take no more runs than this. A wrapper or a reload makes each dearer. */
const MOST_RUNS = { alone: 1500, wrapped: 400, wrappedComponent: 100, reloading: 100 };
/** A wrapped component that polls every few milliseconds makes more, and one run then takes as long as ten. */
const MOST_CALLS_IN_A_RUN = 100;

const isWrappedComponent = ({ wrapper, view }: Plan): boolean => !!wrapper && !!view;

/** Changes `choices` so that a refusal may not come again, if it can. */
function adapt(choices: Choices, { error }: Attempt): boolean {
  if (error?.code === 'unrepeatable' && !choices.reloads) {
    choices.reloads = true;
    return true;
  }
  const field = error?.code === 'uncomparable' && fieldAt(error.path!);
  if (!field || choices.leftOut.includes(field)) return false;
  choices.leftOut.push(field);
  return true;
}

function mostRuns({ plan, pollsFast }: Trial, { reloads }: Choices, hasStartedWork: boolean): number {
  if (pollsFast) return 0;
  if (reloads) return MOST_RUNS.reloading;
  if (!plan.wrapper) return MOST_RUNS.alone;
  if (!plan.view) return MOST_RUNS.wrapped;
  // If its steps start nothing, a longer story can hold no race.
  return hasStartedWork ? MOST_RUNS.wrappedComponent : 0;
}

/**
 * A varied call has many inputs and more laws, and its bugs take few steps. So do those of a hook to which nobody can do
 * anything: its longer stories would mostly put the wrapper's requests and timers in other orders. And the runs of a
 * wrapped component are too dear.
 */
function mostDepthFor({ plan }: Trial, { call, actions, events }: Choices): number {
  const { kind, inputs } = plan.calls[call]!;
  const isLeftAlone = !!plan.wrapper && !plan.view && !inputs.length && !events.length && !Object.keys(actions).length;
  return kind === 'varied' || isLeftAlone || isWrappedComponent(plan) ? MOST_DEPTH.short : MOST_DEPTH.usual;
}

/** The depth that is played whatever it costs. */
export function leastDepthFor({ plan, pollsFast }: Trial, { call, reloads }: Choices): number {
  return pollsFast || (reloads && plan.calls[call]!.kind === 'varied') ? 1 : LEAST_DEPTH;
}

/** Leaves in `choices` the depth that was reached. */
export async function deepen(trial: Trial, choices: Choices): Promise<Attempt> {
  const mostDepth = mostDepthFor(trial, choices);
  function goesDeeper({ depth, runsAhead, callsInARun, isLawBroken, hasStartedWork }: Progress): boolean {
    trial.pollsFast ||= isWrappedComponent(trial.plan) && callsInARun > MOST_CALLS_IN_A_RUN;
    const leastDepth = leastDepthFor(trial, choices);
    // With no longer story left, every depth has been played.
    choices.depth = runsAhead || isLawBroken ? depth : mostDepth;
    return !isLawBroken && (depth < leastDepth || runsAhead <= mostRuns(trial, choices, hasStartedWork));
  }
  for (;;) {
    choices.depth = LEAST_DEPTH;
    const attempt = await trial.attempt(choices, (options) => ({
      ...options,
      depth: mostDepth,
      [GOES_DEEPER]: goesDeeper,
    }));
    if (!adapt(choices, attempt)) return attempt;
  }
}
