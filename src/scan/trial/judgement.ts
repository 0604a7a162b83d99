import type { Choices, Waiver } from '../../harness/plan/plan';

export type Verdict = 'bug' | 'holds' | 'needs-setup';

export interface Judgement {
  verdict: Verdict;
  laws: string[];
  reason: string;
  /** For `holds`: every story of up to this many steps was played. */
  depth?: number;
  /** For a bug: what the report shows of each broken law. */
  stories?: Array<{ headline: string; paragraphs: string[] }>;
  /** Whether it is `needs-setup` because its module did not load. Another of the runner's projects may load it. */
  isUnloaded?: boolean;
  /** Whether it is `needs-setup` only because nothing changes. */
  hasNothingToOrder?: boolean;
  /** Whether it is `needs-setup` because a law is broken in a way that may be meant. No other guess settles that. */
  mayBeMeant?: boolean;
  /** For `holds`: the waivers of laws that nothing breaks. */
  unneeded?: Waiver[];
  /** One for each test that was played. */
  choices: Choices[];
}

export const needsSetup = (reason: string, choices: Choices[] = []): Judgement => ({
  verdict: 'needs-setup',
  laws: [],
  reason,
  choices,
});
