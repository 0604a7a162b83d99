// A dialog's form often gets its setters as props, which only long stories call. So `reopening` is tried with those steps.
import type { Choices } from '../../harness/plan/plan';
import { withEveryStep } from './long-stories';
import { ONLY_ERRORS, type Attempt, type Trial } from './trial';

/** Gives a bug, and the test that shows it. */
export async function tryReopening(trial: Trial, first: Choices | undefined): Promise<[Attempt, Choices] | undefined> {
  if (!first || !trial.plan.view?.mayResetOnce) return undefined;
  const { handlers } = withEveryStep(trial, first, { channels: [], mediaQueries: [] });
  const choices = { ...first, handlers, depth: 1, laws: { ...ONLY_ERRORS, errors: false, reopening: true } };
  const attempt = await trial.attempt(choices);
  return attempt.accounts.length && !trial.excuses('reopening') ? [attempt, choices] : undefined;
}
