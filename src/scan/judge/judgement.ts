import type { Line } from '../../env/stack';
import type { Test } from '../../harness/plan/harness';
import type { Waiver } from '../../harness/plan/plan';
import type { Ending, Task } from '../../trial/protocol';

export type Verdict = 'bug' | 'holds' | 'needs-setup';
export type Severity = 'error' | 'warning';

export interface ScanTask extends Task {
  /** Whether to go on after the first error, until every broken law is known. */
  isThorough?: boolean;
}

/** A broken law, as a report tells it. */
export interface Finding {
  law: string;
  severity: Severity;
  sentence: string;
  story: string;
  difference: string;
  /** Where to look, why it is only a warning if it is, and what usually mends it. */
  advice: string[];
  line: Line | undefined;
}

export interface Judgement {
  verdict: Verdict;
  /** The errors come first. */
  findings: Finding[];
  /** What needs set-up, or what was left out. */
  reason: string;
  /** For `needs-setup`: whether the hook does not even load, or does not come to rest. */
  isBroken?: boolean;
  isUnparsed?: boolean;
  /** For `holds`: every story of up to this many steps was played, and the waivers of laws that nothing breaks. */
  depth?: number;
  unneeded?: Waiver[];
  /** What `--write` writes. */
  tests: Test[];
}

export const needsSetup = (reason: string, tests: Test[] = []): Judgement => ({
  verdict: 'needs-setup',
  findings: [],
  reason,
  tests,
});

export function judgementOf({ outcome, stop }: Ending<Judgement>): Judgement {
  if (!stop) return outcome!;
  return { ...needsSetup(stop.reason, outcome?.tests), isBroken: ['unloaded', 'hung', 'crashed'].includes(stop.cause) };
}
