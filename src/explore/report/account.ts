// A finding as data, which `explore` and the scan each word in their own way.
import { isObject, linesOf, maskSecrets } from '../../core';
import type { Line, Site } from '../../env/stack';
import type { Setup } from '../play/setup';
import type { Step } from '../play/steps';
import type { Evidence } from '../search/law';
import { culpritOf, faultyRun, updateToBlame } from './culprit';
import { printDifference, printSteps, printViolation } from './story';

export interface Account {
  law: string;
  /** What breaking it means, and what usually mends it. */
  sentence: string;
  remedy: string | undefined;
  /** What to give `replay`, and the kind of each of those steps. */
  steps: string[];
  kinds: Array<Step['kind']>;
  /** The story, what went wrong in it, and whose line that is. No secret is in them. */
  story: string;
  difference: string;
  blame: string;
  /** The line that is likeliest to blame, and the stack behind it. */
  line: Line | undefined;
  site: Site | undefined;
  /** How many calls the story started. */
  calls: number;
  /** The arguments of each, as far as the one whose answer made the update that is blamed. */
  upToUpdate: unknown[][];
  /** For a law that compares: whether the other run ended in an error. */
  hasOtherFailed: boolean;
  /** Whether a callback ran once a call of its caller's own had been answered. */
  isAfterOwnCall: boolean;
  /** For a failure. `stack` is that of what was thrown. */
  failure?: { text: string; cause: unknown; stack: Line[]; isAtRest: boolean; isStructural: boolean };
}

function failureOf({ violation, story }: Evidence): Account['failure'] {
  if (!violation || violation !== story.failure) return undefined;
  const { text, cause, isStructural = false } = violation;
  const stack = isObject(cause) && typeof cause.stack === 'string' ? linesOf(cause) : [];
  return { text, cause, stack, isStructural, isAtRest: story.trace!.lines.at(-1)!.isAtRest };
}

export function accountOf(evidence: Evidence, setup: Setup): Account {
  const { name, law, story, violation, compared } = evidence;
  const culprit = culpritOf(evidence, setup);
  const { trace } = faultyRun(evidence);
  const steps = story.trace!.lines.slice(1).filter(({ isAtRest }) => !isAtRest);
  return {
    law: name,
    sentence: law.sentence,
    remedy: law.remedy,
    steps: steps.map(({ step }) => maskSecrets(step)),
    kinds: story.taken.map(({ step }) => step.kind),
    story: maskSecrets(printSteps(trace!.lines)),
    difference: maskSecrets(compared ? printDifference(compared, setup) : printViolation(violation!)),
    blame: maskSecrets(culprit?.text ?? ''),
    line: culprit?.line,
    site: culprit?.site,
    calls: story.calls.length,
    upToUpdate: trace!.callsUpTo(updateToBlame(evidence)?.from?.call).map(({ args }) => args),
    hasOtherFailed: !!compared?.other.failure,
    isAfterOwnCall: !!violation?.isAfterOwnCall,
    failure: failureOf(evidence),
  };
}
