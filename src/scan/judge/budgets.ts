// How deep a test is played. Budgets count runs, so that a verdict does not depend on the machine.
import type { Progress } from '../../explore/inner';
import type { Test } from '../../harness/plan/harness';
import type { Plan } from '../../harness/plan/plan';

export const LEAST_DEPTH = 2;

interface Budget {
  applies(plan: Plan, test: Test): boolean;
  /** Stories of this many steps are played whatever they cost. */
  least: number;
  most: number;
  /** It goes one step deeper if that should take no more runs than this. */
  runs: number;
  /** If its steps start nothing, a longer story can hold no race. */
  needsWork?: boolean;
}

const isVaried = ({ calls }: Plan, { call }: Test): boolean => calls[call]!.kind === 'varied';

/** The first row that applies. A wrapper or a reload makes each run dearer, and a varied call has many inputs and more laws. */
const BUDGETS = {
  variedAndReloaded: { applies: (plan, test) => test.reloads && isVaried(plan, test), least: 1, most: 3, runs: 100 },
  reloaded: { applies: (_, test) => test.reloads, least: 2, most: 4, runs: 100 },
  lists: { applies: (_, test) => !!test.isOfLists, least: 1, most: 3, runs: 400 },
  wrappedComponent: {
    applies: ({ wrapper, view }) => !!wrapper && !!view,
    least: 2,
    most: 3,
    runs: 100,
    needsWork: true,
  },
  wrapped: { applies: ({ wrapper }) => !!wrapper, least: 2, most: 3, runs: 400 },
  varied: { applies: isVaried, least: 2, most: 3, runs: 1500 },
  alone: { applies: () => true, least: 2, most: 4, runs: 1500 },
} satisfies Record<string, Budget>;

export const budgetFor = (plan: Plan, test: Test): Budget =>
  Object.values<Budget>(BUDGETS).find(({ applies }) => applies(plan, test))!;

export function allowsDeeper(
  { least, runs, needsWork }: Budget,
  { depth, runsAhead, hasStartedWork }: Progress,
): boolean {
  return depth < least || (runsAhead <= runs && (hasStartedWork || !needsWork));
}
