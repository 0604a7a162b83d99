import type { Choices } from './plan';

export type Verdict = 'bug' | 'holds' | 'needs-setup';

export interface Judgement {
  verdict: Verdict;
  laws: string[];
  reason: string;
  /** For a bug: what the report shows of each broken law. */
  stories?: Array<{ headline: string; paragraphs: string[] }>;
  /** Whether it is `needs-setup` because its module did not load. Another of the runner's projects may load it. */
  isUnloaded?: boolean;
  /** One for each test that was played. */
  choices: Choices[];
}

export const needsSetup = (reason: string, choices: Choices[] = []): Judgement => ({
  verdict: 'needs-setup',
  laws: [],
  reason,
  choices,
});
