// Plays one test as deep as its budget allows, and sorts what it finds.
import type { Account, Progress } from '../../explore/inner';
import { BY_HAND, explain } from '../../harness/calibrate/reasons';
import type { Test } from '../../harness/plan/harness';
import { ONLY_ERRORS, type Attempt, type Rig } from '../../harness/rig/rig';
import { allowsDeeper, budgetFor, LEAST_DEPTH } from './budgets';
import { findingOf } from './finding';
import type { Finding } from './judgement';
import { ruleFor } from './rules';
import { whyOnlyAWarning } from './severities';

const MOST_RUNS_ANEW = 60;
const TOO_MANY_STORIES = `It has too many stories to play. ${BY_HAND} choose among its actions.`;

/** Why a test cannot be said to hold. */
export interface Doubt {
  reason: string;
  isLasting?: boolean;
  isBroken?: boolean;
}

export interface Outcome {
  /** As it was played in the end. */
  test: Test;
  findings: Finding[];
  doubt?: Doubt;
}

export const hasError = ({ findings }: Outcome): boolean => findings.some(({ severity }) => severity === 'error');

const without = (test: Test, laws: string[]): Test => ({
  ...test,
  laws: { ...test.laws, ...Object.fromEntries(laws.map((law) => [law, false])) },
});

/** A test that may not be refused in the same way, if there is one. */
function adapted(test: Test, { error }: Attempt): Test | undefined {
  if (error?.code === 'unrepeatable' && !test.reloads) return { ...test, reloads: true };
  const field = error?.code === 'uncomparable' && error.field;
  return field && !test.leftOut.includes(field) ? { ...test, leftOut: [...test.leftOut, field] } : undefined;
}

export class Inquiry {
  /** The waived laws that would have kept the hook from holding. */
  readonly excused = new Set<string>();
  /** The laws that are known to be broken by an error. A thorough inquiry goes on without them. */
  private readonly broken = new Set<string>();

  constructor(
    private readonly rig: Rig,
    private readonly isThorough: boolean,
  ) {}

  /** Whether a waiver covers this law, which is then noted as needed. */
  excuses(law: string): boolean {
    const isWaived = this.rig.plan.waivers.some((waiver) => waiver.law === law);
    if (isWaived) this.excused.add(law);
    return isWaived;
  }

  /** Gives the test without the laws that are broken through no fault of the hook's, and the findings that stand. */
  async sort(given: Test, accounts: Account[]): Promise<Outcome> {
    const { rig } = this;
    const outcome: Outcome = { test: given, findings: [] };
    for (const account of accounts) {
      const found = { rig, test: outcome.test, account };
      const isWaived = this.excuses(account.law);
      const rule = !isWaived && (await ruleFor(found));
      if (isWaived || rule) outcome.test = without(outcome.test, [account.law]);
      else outcome.findings.push(findingOf(account, rig.plan));
      const isEndless = !!account.failure && (account.failure.isStructural || account.failure.cause === undefined);
      if (rule && rule.doubt)
        outcome.doubt = { reason: rule.doubt(found), isLasting: rule.isLasting, isBroken: isEndless };
    }
    return outcome;
  }

  async play(given: Test, earlier?: Doubt): Promise<Outcome> {
    const { test: played, attempt, warnings } = await this.deepen(given);
    const other = adapted(played, attempt);
    if (other) return this.play(other, earlier);
    const { test, findings, doubt = earlier } = await this.sort(played, [...attempt.accounts, ...warnings]);
    const errors = findings.filter(({ severity }) => severity === 'error');
    // The search ended at a finding that does not stand.
    if (attempt.accounts.length && !errors.length) return this.play(test, doubt);
    if (findings.length && (await this.restsOnLeftState(test))) return this.play({ ...given, reloads: true }, earlier);
    if (errors.length)
      return this.withFurtherErrors({ test: { ...test, depth: Math.max(test.depth!, LEAST_DEPTH) }, findings });
    if (attempt.error?.code === 'nothing-to-order') return { test: { ...test, isIdle: true }, findings, doubt };
    const unfinished = attempt.error
      ? explain(this.rig.plan, { harness: test, attempt })
      : !attempt.exploration!.complete && TOO_MANY_STORIES;
    return { test, findings, doubt: doubt ?? (unfinished ? { reason: unfinished } : undefined) };
  }

  private async withFurtherErrors(outcome: Outcome): Promise<Outcome> {
    if (!this.isThorough) return outcome;
    for (const { law, severity } of outcome.findings) if (severity === 'error') this.broken.add(law);
    return { ...outcome, findings: [...outcome.findings, ...(await this.play(outcome.test)).findings] };
  }

  /** Warnings do not end the search, so that none can hide an error. */
  private async deepen(test: Test): Promise<{ test: Test; attempt: Attempt; warnings: Account[] }> {
    const { rig } = this;
    const budget = budgetFor(rig.plan, test);
    const warnings: Account[] = [];
    let depth = LEAST_DEPTH;
    function goesDeeper(progress: Progress): boolean {
      // With no longer story left, every depth has been played.
      depth = progress.runsAhead || progress.isLawBroken ? progress.depth : budget.most;
      return !progress.isLawBroken && allowsDeeper(budget, progress);
    }
    function setsAside(account: Account): boolean {
      const isWarning = !!whyOnlyAWarning(account, rig.plan);
      if (isWarning) warnings.push(account);
      return isWarning;
    }
    const attempt = await rig.attempt(
      { ...without(test, [...this.broken]), depth: budget.most },
      { guidance: { goesDeeper, setsAside } },
    );
    return { test: { ...test, depth }, attempt, warnings };
  }

  /** Trying a step may have left state in a module, which every run has met since. With new modules, that step shows it. */
  private async restsOnLeftState(test: Test): Promise<boolean> {
    const { rig } = this;
    if (test.reloads || !(rig.plan.view || Object.keys(test.actions).length) || !(await rig.loader.loadAllAnew()))
      return false;
    const { error } = await rig.attempt(test, {
      options: () => ({ laws: ONLY_ERRORS, depth: 2, maxRuns: MOST_RUNS_ANEW }),
    });
    return error?.code === 'unrepeatable';
  }
}
