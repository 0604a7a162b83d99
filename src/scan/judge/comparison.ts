// For `--since`: what a change did to one hook, from its judgements before and after. docs/pull-requests.md has the table.
import type { Finding, Judgement, Severity } from './judgement';

export interface Comparison {
  /** Those that the change brought, and those that were there already. */
  fresh: Finding[];
  old: Finding[];
  /** How many laws it broke, and keeps now. */
  mended: number;
  /** How grave it is that the hook cannot be judged any more. */
  loss?: Severity;
}

function lossOf(now: Judgement, before: Judgement | null): Severity | undefined {
  if (!before) return now.isUnparsed ? 'error' : undefined;
  if (before.verdict === 'needs-setup' || before.isBroken) return undefined;
  if (now.isBroken) return 'error';
  return now.verdict === 'needs-setup' ? 'warning' : undefined;
}

/** `before` is null for a hook that is new, or that could not be run as it was. */
export function compareJudgements(now: Judgement, before: Judgement | null): Comparison {
  const former = before?.findings ?? [];
  const isOld = ({ law, severity }: Finding): boolean =>
    former.some((each) => each.law === law && (each.severity === 'error' || severity === 'warning'));
  const kept = now.reason ? [] : former.filter(({ law }) => !now.findings.some((each) => each.law === law));
  return {
    fresh: now.findings.filter((finding) => !isOld(finding)),
    old: now.findings.filter(isOld),
    mended: kept.length,
    loss: lossOf(now, before),
  };
}
